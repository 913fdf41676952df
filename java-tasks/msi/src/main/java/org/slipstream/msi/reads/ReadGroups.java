package org.slipstream.msi.reads;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/** The samples that a header's {@code @RG} lines name, each with the IDs of its read groups. */
record ReadGroups(Map<String, Set<String>> bySample) {

  static ReadGroups parse(SamHeader header) {
    Map<String, Set<String>> bySample = new LinkedHashMap<>();
    for (String line : header.lines("@RG")) {
      String sample = SamHeader.field(line, "SM");
      if (!sample.isEmpty()) {
        bySample.putIfAbsent(sample, new HashSet<>());
        Objects.requireNonNull(bySample.get(sample)).add(SamHeader.field(line, "ID"));
      }
    }
    return new ReadGroups(bySample);
  }

  boolean hasSeveralSamples() {
    return bySample.size() > 1;
  }

  String describe() {
    return (hasSeveralSamples() ? "holds " + bySample.size() + " samples: " : "holds the sample ")
        + String.join(", ", bySample.keySet());
  }

  /** The one sample to take from among several; null to take every read. */
  @Nullable String choose(Path file, SampleChoice choice) {
    if (choice.pools() || bySample.isEmpty()) {
      return null;
    }
    if (choice.names().isEmpty() && hasSeveralSamples()) {
      throw new InputException(
          file,
          describe()
              + "; pick one with --sample NAME, or give --pool-samples if they are one specimen");
    }
    List<String> named = new ArrayList<>(bySample.keySet());
    named.retainAll(choice.names());
    if (!choice.names().isEmpty() && named.size() != 1) {
      throw new InputException(
          file,
          describe()
              + (named.isEmpty()
                  ? ", which --sample does not name; give it once for each file"
                  : ", of which --sample names several; count each with msi-count"));
    }
    return hasSeveralSamples() ? named.get(0) : null;
  }
}
