package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.shift.ShiftTest;
import org.slipstream.msi.shift.StutterRatio;

/** Looks for signs that a tumour and what it is compared with were sequenced differently. */
final class AssayCheck {
  private static final double LEAST_SHARED_COVERAGE = 0.5;
  private static final double READ_LENGTH_TOLERANCE = 1.25;

  private AssayCheck() {}

  static List<String> warnings(Comparison comparison, ChosenLoci loci) {
    StutterRatio ratio = new StutterRatio();
    loci.observations().stream()
        .filter(each -> !each.stable().samples().isEmpty())
        .forEach(each -> ratio.add(each.tumor(), each.stable()));
    OptionalDouble stutter = ratio.value();
    List<String> signs = new ArrayList<>();
    if (stutter.isPresent() && !ShiftTest.isSameAssay(stutter.getAsDouble())) {
      signs.add(
          stutter.getAsDouble() > 1
              ? "it stutters %.1f times as much".formatted(stutter.getAsDouble())
              : "it stutters %.1f times less".formatted(1 / stutter.getAsDouble()));
    }
    SampleCounts normal = comparison.normal();
    List<Provenance> others =
        normal != null
            ? List.of(normal.provenance())
            : comparison.controls() instanceof Baseline baseline ? baseline.samples() : List.of();
    int own = comparison.tumor().provenance().readLength();
    int theirs = (int) others.stream().mapToInt(Provenance::readLength).average().orElse(own);
    if (Math.max(own, theirs) > READ_LENGTH_TOLERANCE * Math.min(own, theirs) && theirs > 0) {
      signs.add("its reads have %d bases against %d".formatted(own, theirs));
    }
    int quality = comparison.tumor().provenance().minMapq();
    others.stream()
        .mapToInt(Provenance::minMapq)
        .filter(other -> Math.max(other, 1) != Math.max(quality, 1))
        .findFirst()
        .ifPresent(
            other ->
                signs.add(
                    "it was counted with --min-mapq %d against %d".formatted(quality, other)));
    if (!comparison.tumor().provenance().isPartial()
        && sharedCoverage(comparison) < LEAST_SHARED_COVERAGE) {
      signs.add("they cover mostly different loci");
    }
    return signs.isEmpty()
        ? List.of()
        : List.of(
            "the sample and its %s look like different assays: %s"
                .formatted(normal == null ? "baseline" : "normal", String.join("; ", signs)));
  }

  /** The share of covered loci that both cover, of whichever covers fewer. */
  private static double sharedCoverage(Comparison comparison) {
    int own = 0;
    int theirs = 0;
    int both = 0;
    for (Comparison.Site site : comparison.sites()) {
      boolean inTumor = comparison.tumorFragments(site).depth() >= SampleCounts.MIN_DEPTH;
      boolean inStable = comparison.hasStableLengths(site);
      own += inTumor ? 1 : 0;
      theirs += inStable ? 1 : 0;
      both += inTumor && inStable ? 1 : 0;
    }
    return (double) both / Math.min(own, theirs);
  }
}
