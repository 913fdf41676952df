package org.slipstream.msi.shift;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.slipstream.msi.count.LengthHistogram;

/**
 * Weighs whether a tumour has more reads beyond a locus's usual lengths than stutter explains. How
 * far an allele moved is unknown, so the likelihood ratios of several cuts, on both sides, are
 * averaged; an average of likelihood ratios needs no correction for multiple testing.
 */
public final class ShiftTest {
  private static final int MOST_CUTS = 6;

  /** A tail that holds less of the stable reads is rare; cuts stop after a few such tails. */
  private static final double RARE = 0.005;

  private static final int MOST_RARE_CUTS = 2;

  /** The reads imagined in a tail. Stutter falls off steeply, so they do with each rare tail. */
  private static final double PRIOR_READS = 0.5;

  private static final double PRIOR_DECAY = 0.3;

  /** Misplaced reads can have any length. */
  private static final double STRAY_SHARE = 0.0003;

  /** How much a tail's odds vary between libraries, with and without a known stutter ratio. */
  private static final double VARIATION = 0.15;

  private static final double VARIATION_IF_UNCALIBRATED = 0.4;
  private static final double FRACTION_VARIATION = 0.6;
  private static final double MOST_STUTTER = 4;
  private static final double LEAST_STUTTER = 0.8;
  private static final int MOST_STUTTER_STEPS = 4;

  /** The chance of a changed length next to the usual ones, for reasons other than MSI. */
  private static final double ODD_IF_MATCHED = 0.01;

  private static final double ODD_HOMOPOLYMER = 0.04;
  private static final double ODD_LONGER_UNIT = 0.1;
  private static final double SMALL_BASELINE = 10;
  private static final double LARGEST_LOG_RATIO = 200;

  private final double stutter;
  private final double variation;

  /** Takes a {@link StutterRatio}. */
  public ShiftTest(OptionalDouble stutterRatio) {
    double ratio = stutterRatio.orElse(1);
    stutter = Math.max(LEAST_STUTTER, Math.min(ratio, MOST_STUTTER));
    variation =
        stutterRatio.isPresent() && isSameAssay(ratio) ? VARIATION : VARIATION_IF_UNCALIBRATED;
  }

  /** Whether libraries of one assay differ by such a {@link StutterRatio}. */
  public static boolean isSameAssay(double stutterRatio) {
    return stutterRatio >= 0.55 && stutterRatio <= 1.8;
  }

  public ShiftEvidence weigh(LengthHistogram tumor, StableLengths stable, boolean homopolymer) {
    double[] ratios = new double[ShiftEvidence.FRACTIONS.length];
    double[] support = new double[Direction.values().length];
    for (Direction direction : Direction.values()) {
      int edge = stable.edge(direction);
      List<Share> shares = shares(stable, direction, edge, stable.dosage(tumor, direction));
      double weight = direction.prior(homopolymer) / shares.size();
      double odd = oddChance(stable, homopolymer);
      for (int i = 0; i < shares.size(); i++) {
        int inTail = direction.tail(tumor, edge + direction.step * (i + 1));
        double[] atCut = ratios(shares.get(i), inTail, tumor.depth(), odd / (1 << i));
        for (int fraction = 0; fraction < ratios.length; fraction++) {
          ratios[fraction] += weight * atCut[fraction];
          support[direction.ordinal()] += weight * atCut[fraction];
        }
      }
    }
    boolean shorter = support[Direction.SHORTER.ordinal()] >= support[Direction.LONGER.ordinal()];
    return new ShiftEvidence(ratios, shorter ? Direction.SHORTER : Direction.LONGER);
  }

  /** The fewer samples a baseline has, the more inherited alleles it has not seen. */
  private static double oddChance(StableLengths stable, boolean homopolymer) {
    if (stable.isMatched()) {
      return ODD_IF_MATCHED;
    }
    double inLargeBaseline = homopolymer ? ODD_HOMOPOLYMER : ODD_LONGER_UNIT;
    return Math.min(0.5, inLargeBaseline * (1 + SMALL_BASELINE / stable.samples().size()));
  }

  /** What a stable tumour would have in each tail, from the edge outwards. */
  private List<Share> shares(StableLengths stable, Direction direction, int edge, double dosage) {
    List<Share> shares = new ArrayList<>();
    LengthHistogram pooled = stable.pooled();
    int rare = 0;
    for (int cut = edge + direction.step;
        shares.size() < MOST_CUTS && rare < MOST_RARE_CUTS;
        cut += direction.step) {
      int steps = Math.min(Math.abs(cut - pooled.mode()), MOST_STUTTER_STEPS);
      double priorReads =
          Math.max(
              PRIOR_READS * Math.pow(PRIOR_DECAY, rare),
              Math.min(0.5, STRAY_SHARE * pooled.depth()));
      shares.add(
          Share.inStable(stable.samples(), direction, cut, priorReads)
              .scaled(dosage * Math.pow(stutter, steps))
              .widened(variation * Math.sqrt(steps)));
      rare += direction.tail(pooled, cut) < RARE * pooled.depth() ? 1 : 0;
    }
    return shares;
  }

  /**
   * The ratio for each fraction. With chance {@code odd} a stable tumour looks unstable here too,
   * as with a rare inherited allele, which caps what one locus can prove.
   */
  private static double[] ratios(Share stable, int inTail, int reads, double odd) {
    double[] ratios = new double[ShiftEvidence.FRACTIONS.length];
    double ifStable = stable.logLikelihood(inTail, reads);
    double mean = 0;
    for (int i = 0; i < ratios.length; i++) {
      Share unstable = stable.joinedBy(ShiftEvidence.FRACTIONS[i], FRACTION_VARIATION);
      ratios[i] = unstable.logLikelihood(inTail, reads) - ifStable;
    }
    double excess = 0;
    for (double logRatio : ratios) {
      excess = Math.max(excess, logRatio - LARGEST_LOG_RATIO);
    }
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = Math.exp(ratios[i] - excess);
      mean += ratios[i] / ratios.length;
    }
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] /= 1 - odd + odd * mean;
    }
    return ratios;
  }
}
