package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.shift.Identity;

/** The default caller: the best comparison that the data allow, and the checks around it. */
final class DefaultCaller {
  private static final int FEWEST_FOR_A_DIRECTION = 6;

  /** Enough to see whether a sample is plainly unstable. */
  static final int LOCI_FOR_A_CHECK = 250;

  private DefaultCaller() {}

  /**
   * What the default caller found.
   *
   * @param comparison without a normal that is another person's
   * @param notes concern every caller
   * @param detectionLimit the purity below which MSI could be missed; only for MSS
   * @param hasFullPower whether there are so many reads that more would not lower that limit
   * @param againstReference how many of the used loci no stable sample covers
   */
  record Result(
      Comparison comparison,
      Assessment assessment,
      List<String> notes,
      @Nullable Double detectionLimit,
      boolean hasFullPower,
      int againstReference) {}

  static Result assess(Comparison given, double threshold) {
    Comparison comparison = given;
    ChosenLoci loci = ChosenLoci.of(comparison, ChosenLoci.MOST);
    List<String> notes = new ArrayList<>();
    Identity identity = Identity.of(loci.observations());
    if (identity.isTwoPeople()) {
      notes.add(
          ("the tumour and its normal are from two different people: their inherited lengths differ"
                  + " at %d of %d loci. The normal was not used; check which sample is the patient's")
              .formatted(identity.differing(), identity.compared()));
      comparison = comparison.withoutNormal();
      loci = ChosenLoci.of(comparison, ChosenLoci.MOST);
    }
    if (loci.sites().isEmpty()) {
      return new Result(comparison, withoutLoci(loci.states()), notes, null, false, 0);
    }
    notes.addAll(AssayCheck.warnings(comparison, loci));
    PooledVerdict verdict = new PooledVerdict(loci, threshold);
    Assessment assessment = checked(comparison, verdict, threshold);
    int alone = loci.againstReference();
    if (2 * alone > loci.sites().size()) {
      assessment =
          assessment.withWarning(
              "no matched normal or baseline (other than the patient's own reads) shows the stable"
                  + " lengths, so they were compared with the reference genome's. Stable samples of"
                  + " this assay would give a surer call");
    }
    Double limit = assessment.status() == MsiStatus.MSS ? verdict.detectionLimit() : null;
    return new Result(comparison, assessment, notes, limit, verdict.hasFullPower(), alone);
  }

  private static Assessment withoutLoci(LocusState[] states) {
    double[] none = new double[states.length];
    Arrays.fill(none, Double.NaN);
    return Assessment.indeterminate(
        states,
        none,
        Assessment.count(states, LocusState.CANNOT_SLIP) > 0
            ? "the covered repeats are too short for MSI to change them"
            : "no locus has " + SampleCounts.MIN_DEPTH + " or more reads across it");
  }

  private static Assessment checked(
      Comparison comparison, PooledVerdict verdict, double threshold) {
    Assessment assessment = verdict.assessment();
    if (comparison.normal() != null && looksSwapped(comparison, verdict, threshold)) {
      return assessment.doubted(
          "the normal's repeats are shortened against the tumour's, as in MSI; are tumour and"
              + " normal swapped?");
    }
    if (verdict.isUnstable()
        && verdict.lengthened() >= Math.max(FEWEST_FOR_A_DIRECTION, verdict.shortened())) {
      return assessment.doubted(
          "as many loci lengthened as shortened, which is unusual for MSI; check that the sample is"
              + " one person's, and that what it is compared with is stable");
    }
    return assessment;
  }

  /** Takes a call of MSI the other way round, not just a normal that is noisier. */
  private static boolean looksSwapped(
      Comparison comparison, PooledVerdict forward, double threshold) {
    ChosenLoci loci = ChosenLoci.of(comparison.swapped(), LOCI_FOR_A_CHECK);
    if (loci.sites().isEmpty()) {
      return false;
    }
    PooledVerdict reverse = new PooledVerdict(loci, threshold);
    return reverse.isUnstable()
        && reverse.shortened() > 2 * reverse.lengthened()
        && reverse.shortenedShare() > 2 * forward.shortenedShare();
  }
}
