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

  static ReadGroups parse(String header) {
    Map<String, Set<String>> bySample = new LinkedHashMap<>();
    for (String line : lines(header)) {
      String sample = field(line, "\tSM:");
      if (!sample.isEmpty()) {
        bySample.putIfAbsent(sample, new HashSet<>());
        Objects.requireNonNull(bySample.get(sample)).add(field(line, "\tID:"));
      }
    }
    return new ReadGroups(bySample);
  }

  private static List<String> lines(String header) {
    List<String> lines = new ArrayList<>();
    for (int at = header.indexOf("@RG\t"); at >= 0; at = header.indexOf("@RG\t", at + 1)) {
      // A program's command line often quotes a read group.
      if (at == 0 || header.charAt(at - 1) == '\n') {
        int end = header.indexOf('\n', at);
        lines.add(header.substring(at, end < 0 ? header.length() : end));
      }
    }
    return lines;
  }

  private static String field(String line, String key) {
    int at = line.indexOf(key);
    int end = line.indexOf('\t', at + 1);
    return at < 0 ? "" : line.substring(at + key.length(), end < 0 ? line.length() : end).trim();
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
