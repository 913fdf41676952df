package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.shift.Direction;
import org.slipstream.msi.shift.Instability;
import org.slipstream.msi.shift.ShiftEvidence;
import org.slipstream.msi.shift.ShiftTest;

/** Turns the loci's evidence into the default caller's status. Strengths are probabilities. */
final class PooledVerdict {
  private static final double SURELY_UNSTABLE = 0.975;
  private static final double LIKELY_UNSTABLE = 0.9;
  private static final int FEWEST_EVIDENT_LOCI = 5;
  private static final double TAIL = 0.025;

  /** One changed locus may be an inherited allele, however large the change. */
  private static final int FEWEST_UNSTABLE_LOCI = 2;

  /** In long homopolymers; a classic marker counts as three. */
  private static final double LEAST_WEIGHT_FOR_MSS = 4;

  /** Against the reference alone, modest shifts at unselected loci pass for inherited alleles. */
  private static final double HIGHEST_UNAIDED_LIMIT = 0.2;

  /** Without stable samples, fainter shifts pass for the library's own noise at any depth. */
  private static final double LOWEST_LIMIT_ALONE = 0.4;

  private static final double LOWEST_LIMIT = 0.04;
  private static final int FEW_LOCI = 5;
  private static final double NOTABLE_DETECTION_LIMIT = 0.15;

  private final LocusState[] states;
  private final double[] strengths;
  private final Instability instability;
  private final int used;
  private final double weight;
  private final boolean isAlone;
  private final boolean manyEvidentLoci;
  private final long shiftedMarkers;
  private int shortened;
  private int lengthened;

  /** There must be a locus. */
  PooledVerdict(ChosenLoci loci, double threshold) {
    List<ShiftEvidence> evidence = ShiftTest.weigh(loci.observations());
    states = loci.states().clone();
    used = evidence.size();
    weight = loci.observations().stream().mapToDouble(each -> each.prior().susceptibility()).sum();
    isAlone = 2 * loci.againstReference() > used;
    instability = new Instability(evidence, threshold);
    shiftedMarkers = evidence.stream().filter(ShiftEvidence::isShiftedMarker).count();
    strengths = new double[states.length];
    Arrays.fill(strengths, Double.NaN);
    double[] probabilities = instability.locusProbabilities(evidence);
    long evident = Arrays.stream(probabilities).filter(each -> each >= LIKELY_UNSTABLE).count();
    manyEvidentLoci =
        evident >= FEWEST_EVIDENT_LOCI && 100.0 * evident / Math.min(used, weight) > threshold;
    for (int i = 0; i < used; i++) {
      int site = loci.sites().get(i);
      // A locus that only goes along with the others is no evidence of its own.
      boolean unstable = probabilities[i] > 0.5 && instability.supports(evidence.get(i));
      strengths[site] = probabilities[i];
      states[site] = LocusState.of(unstable);
      if (unstable && evidence.get(i).direction() == Direction.SHORTER) {
        shortened++;
      } else if (unstable) {
        lengthened++;
      }
    }
  }

  /** Evidence that is faint at every locus leans harder on the model, so more of it is needed. */
  boolean isUnstable() {
    return shortened + lengthened >= FEWEST_UNSTABLE_LOCI
        && instability.probability() >= (manyEvidentLoci ? LIKELY_UNSTABLE : SURELY_UNSTABLE);
  }

  private boolean isStable() {
    return weight >= LEAST_WEIGHT_FOR_MSS
        && shiftedMarkers < FEWEST_UNSTABLE_LOCI
        && instability.isRuledOut()
        && (!isAlone
            || used <= ChosenLoci.MARKER_PANEL
            || modelledLimit() <= HIGHEST_UNAIDED_LIMIT);
  }

  boolean leansUnstable() {
    return instability.leansUnstable();
  }

  int shortened() {
    return shortened;
  }

  double shortenedShare() {
    return shortened / weight;
  }

  int lengthened() {
    return lengthened;
  }

  /** The share of tumour cells below which MSI is not ruled out, if one allele of two moves. */
  double detectionLimit() {
    return Math.max(modelledLimit(), isAlone ? LOWEST_LIMIT_ALONE : 0);
  }

  /** Whether the library's own noise, and no longer the number of reads, sets that limit. */
  boolean hasFullPower() {
    return modelledLimit() <= LOWEST_LIMIT;
  }

  private double modelledLimit() {
    return Math.min(1, 2 * instability.detectionLimit());
  }

  Assessment assessment() {
    MsiStatus status =
        isUnstable() ? MsiStatus.MSI : isStable() ? MsiStatus.MSS : MsiStatus.INDETERMINATE;
    List<String> warnings = new ArrayList<>();
    if (status == MsiStatus.INDETERMINATE) {
      warnings.add(doubt());
    } else if (used < FEW_LOCI) {
      warnings.add("the call rests on only " + used + " loci");
    }
    if (status == MsiStatus.MSS && detectionLimit() >= NOTABLE_DETECTION_LIMIT) {
      warnings.add(
          "with these loci and depths, MSI could be missed if under %d%% of cells are tumour cells"
              .formatted(Math.round(100 * detectionLimit())));
    }
    Assessment.Score score =
        new Assessment.Score(
            instability.percentile(0.5),
            instability.percentile(TAIL),
            instability.percentile(1 - TAIL));
    return new Assessment(status, score, states, strengths, warnings);
  }

  private String doubt() {
    if (used == 1) {
      return "one usable locus is too few for a call";
    } else if (!leansUnstable()) {
      return "the %d usable loci are too few, too shallow or too mixed to rule out MSI"
          .formatted(used);
    }
    return shortened + lengthened == 1
        ? "only one of %d loci has changed, and its length may be inherited".formatted(used)
        : "the %d usable loci lean towards MSI, but not enough for a call".formatted(used);
  }
}
