package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.shift.Direction;
import org.slipstream.msi.shift.Instability;
import org.slipstream.msi.shift.ShiftEvidence;

/** Turns the loci's evidence into the default caller's status. Strengths are probabilities. */
final class PooledVerdict {
  private static final double SURELY_UNSTABLE = 0.975;
  private static final double LIKELY_UNSTABLE = 0.9;
  private static final int FEWEST_EVIDENT_LOCI = 5;
  private static final double SURELY_STABLE = 0.2;
  private static final double TAIL = 0.025;
  private static final int FEW_LOCI = 5;
  private static final double NOTABLE_DETECTION_LIMIT = 0.08;

  /** Homopolymers as long as the clinical markers, nearly all of which MSI changes. */
  private static final int MARKER_REPEATS = 20;

  private static final int FEWEST_MARKERS = 2;
  private static final double CLEARLY_STABLE_RATIO = 0.2;

  private final LocusState[] states;
  private final double[] strengths;
  private final Instability instability;
  private final int used;
  private final boolean manyEvidentLoci;
  private int shortened;
  private int lengthened;
  private int stableMarkers;

  /**
   * Completes the states of the used sites.
   *
   * @param sites the positions of the sites that the evidence is for; not empty
   */
  PooledVerdict(
      Comparison comparison,
      LocusState[] states,
      List<Integer> sites,
      List<ShiftEvidence> evidence,
      double threshold) {
    this.states = states;
    used = sites.size();
    instability = new Instability(evidence, threshold);
    strengths = new double[states.length];
    Arrays.fill(strengths, Double.NaN);
    double[] probabilities = instability.locusProbabilities(evidence);
    long evident = Arrays.stream(probabilities).filter(each -> each >= LIKELY_UNSTABLE).count();
    manyEvidentLoci = evident >= FEWEST_EVIDENT_LOCI && 100.0 * evident / used > threshold;
    for (int i = 0; i < used; i++) {
      int site = sites.get(i);
      boolean unstable = probabilities[i] > 0.5;
      strengths[site] = probabilities[i];
      states[site] = LocusState.of(unstable);
      Locus locus = comparison.sites().get(site).locus();
      if (unstable && evidence.get(i).direction() == Direction.SHORTER) {
        shortened++;
      } else if (unstable) {
        lengthened++;
      } else if (locus.isHomopolymer()
          && locus.repeats() >= MARKER_REPEATS
          && evidence.get(i).typicalRatio() <= CLEARLY_STABLE_RATIO) {
        stableMarkers++;
      }
    }
  }

  /** Evidence that is faint at every locus leans harder on the model, so more of it is needed. */
  boolean isUnstable() {
    return instability.probability() >= (manyEvidentLoci ? LIKELY_UNSTABLE : SURELY_UNSTABLE);
  }

  private boolean isStable() {
    return !instability.leansUnstable()
        && (used >= FEW_LOCI && instability.probabilityIfTypical() <= SURELY_STABLE
            || stableMarkers >= FEWEST_MARKERS && shortened + lengthened == 0);
  }

  int shortened() {
    return shortened;
  }

  int lengthened() {
    return lengthened;
  }

  Assessment assessment() {
    List<String> warnings = new ArrayList<>();
    MsiStatus status =
        isUnstable() ? MsiStatus.MSI : isStable() ? MsiStatus.MSS : MsiStatus.INDETERMINATE;
    if (status == MsiStatus.INDETERMINATE) {
      warnings.add(
          instability.leansUnstable()
              ? "the %d usable loci lean towards MSI, but not enough for a call".formatted(used)
              : "the %d usable loci are too few, too shallow or too mixed to rule out MSI"
                  .formatted(used));
    } else if (used < FEW_LOCI) {
      warnings.add("the call rests on only " + used + " loci");
    } else if (status == MsiStatus.MSS && instability.detectionLimit() >= NOTABLE_DETECTION_LIMIT) {
      warnings.add(
          "with these loci and depths, MSI could be missed if under %d%% of cells are tumour cells"
              .formatted(Math.min(100, Math.round(200 * instability.detectionLimit()))));
    }
    Assessment.Score score =
        new Assessment.Score(
            instability.percentile(0.5),
            instability.percentile(TAIL),
            instability.percentile(1 - TAIL));
    return new Assessment(status, score, states, strengths, warnings);
  }
}
