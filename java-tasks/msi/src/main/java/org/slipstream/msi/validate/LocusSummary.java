package org.slipstream.msi.validate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.Marker;

/**
 * How often the default caller found a locus unstable in MSI samples, and in stable ones.
 *
 * @param marker empty unless it is a classic marker
 */
record LocusSummary(Locus locus, String marker, Rate inMsi, Rate inMss) {
  private static final int FEWEST_SAMPLES = 2;
  private static final double MISLEADING_SHARE = 0.1;
  private static final double HELPFUL_SHARE = 0.5;

  enum Verdict {
    MISLEADS,
    HELPS,
    SAYS_LITTLE,
    TOO_FEW_SAMPLES;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Those that mislead come first, then the most helpful. */
  static List<LocusSummary> of(List<SampleResult> results) {
    List<Locus> loci =
        results.stream()
            .flatMap(each -> each.unstableByLocus().keySet().stream())
            .distinct()
            .toList();
    Map<Locus, String> names = new HashMap<>();
    Marker.findIn(loci, results.get(0).genome())
        .forEach((marker, i) -> names.put(loci.get(i), marker.toString()));
    return loci.stream()
        .map(
            locus ->
                new LocusSummary(
                    locus,
                    names.getOrDefault(locus, ""),
                    unstable(locus, results, true),
                    unstable(locus, results, false)))
        .sorted(
            Comparator.comparing(LocusSummary::verdict)
                .thenComparingDouble(each -> -Math.abs(each.gap())))
        .toList();
  }

  private static Rate unstable(Locus locus, List<SampleResult> results, boolean isMsi) {
    List<Boolean> found =
        results.stream()
            .filter(each -> each.sample().isMsi() == isMsi)
            .map(each -> each.unstableByLocus().get(locus))
            .filter(Objects::nonNull)
            .toList();
    return Rate.of(found, Boolean::booleanValue);
  }

  /** Shrunk, so that of two perfect loci the better covered one leads. */
  private double gap() {
    double inStable = inMss.hits() / (inMss.total() + 1.0);
    return verdict() == Verdict.MISLEADS
        ? inStable
        : inMsi.hits() / (inMsi.total() + 1.0) - inStable;
  }

  Verdict verdict() {
    if (inMss.hits() >= FEWEST_SAMPLES && inMss.value() >= MISLEADING_SHARE) {
      return Verdict.MISLEADS;
    } else if (inMsi.total() < FEWEST_SAMPLES || inMss.total() < FEWEST_SAMPLES) {
      return Verdict.TOO_FEW_SAMPLES;
    }
    return inMsi.value() >= HELPFUL_SHARE ? Verdict.HELPS : Verdict.SAYS_LITTLE;
  }

  String name() {
    return marker.isEmpty() ? locus.name() : marker;
  }
}
