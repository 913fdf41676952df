package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.shift.ShiftTest;

/** The default caller: the best comparison that the data allow, and the checks around it. */
final class DefaultCaller {
  private static final int FEWEST_FOR_A_DIRECTION = 6;
  private static final double LEAST_SHARED_COVERAGE = 0.5;
  private static final double READ_LENGTH_TOLERANCE = 1.25;

  private DefaultCaller() {}

  /**
   * What the default caller found.
   *
   * @param assayWarnings concern every caller
   */
  record Result(Assessment assessment, List<String> assayWarnings) {}

  static Result assess(Comparison comparison, double threshold) {
    ShiftCaller caller = new ShiftCaller(comparison);
    if (!caller.hasLoci()) {
      return new Result(new GenomeComparison(comparison).assess(threshold), List.of());
    }
    PooledVerdict verdict = caller.verdict(threshold);
    Assessment assessment = verdict.assessment();
    SampleCounts normal = comparison.normal();
    if (normal != null && looksSwapped(comparison.tumor(), normal, verdict, threshold)) {
      assessment =
          assessment.doubted(
              "the normal's repeats are shortened against the tumour's, as in MSI; are tumour and"
                  + " normal swapped?");
    } else if (verdict.isUnstable()
        && verdict.lengthened() >= Math.max(FEWEST_FOR_A_DIRECTION, verdict.shortened())) {
      assessment =
          assessment.withWarning(
              "as many loci lengthened as shortened, which is unusual for MSI; check that "
                  + (normal == null ? "the baseline is stable" : "the normal is this patient's"));
    }
    return new Result(assessment, assayWarnings(comparison, caller.stutterRatio()));
  }

  private static boolean looksSwapped(
      SampleCounts tumor, SampleCounts normal, PooledVerdict forward, double threshold) {
    ShiftCaller caller = new ShiftCaller(Comparison.of(normal, tumor, Controls.none()));
    if (!caller.hasLoci()) {
      return false;
    }
    PooledVerdict reverse = caller.verdict(threshold);
    return reverse.isUnstable()
        && reverse.shortened() > 2 * Math.max(forward.shortened(), reverse.lengthened());
  }

  private static List<String> assayWarnings(Comparison comparison, OptionalDouble stutter) {
    List<String> signs = new ArrayList<>();
    if (stutter.isPresent() && !ShiftTest.isSameAssay(stutter.getAsDouble())) {
      signs.add("it stutters %.1f times as much".formatted(stutter.getAsDouble()));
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
    if (sharedCoverage(comparison) < LEAST_SHARED_COVERAGE) {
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
      boolean inStable = ShiftCaller.isComparable(comparison, site);
      own += inTumor ? 1 : 0;
      theirs += inStable ? 1 : 0;
      both += inTumor && inStable ? 1 : 0;
    }
    return (double) both / Math.min(own, theirs);
  }
}
