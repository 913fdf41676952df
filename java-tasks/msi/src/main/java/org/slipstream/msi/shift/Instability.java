package org.slipstream.msi.shift;

import java.util.List;
import org.slipstream.core.Internal;

/**
 * The posterior of a sample's share of unstable loci, together with the fraction of reads that
 * moved at them. Pooling loci this way finds instability that is too faint at any one of them.
 */
public final class Instability {
  private static final int STEPS = 100;

  /** The prior of each of {@link ShiftEvidence#FRACTIONS}. */
  private static final double[] FRACTION_PRIORS = {0.05, 0.1, 0.15, 0.175, 0.175, 0.175, 0.175};

  /** The mean percentage of loci that stable tumours have changed. */
  private static final double STABLE_MEAN = 1;

  /** Errors of one library are shared by its loci, so more than these add no certainty. */
  private static final double MOST_INDEPENDENT_LOCI = 150;

  private static final double RULED_OUT = 0.2;
  private static final double SURELY_RULED_OUT = 0.05;

  /** To rule MSI out only in samples of nearly pure tumour is not to rule it out. */
  private static final double HIGHEST_LIMIT = 0.3;

  private static final double LEAST_SUPPORT = 2;

  private final double threshold;
  private final boolean leansUnstable;
  private final int likeliestFraction;

  /** By fraction and percentage; not normalised. */
  private final double[][] posterior = new double[ShiftEvidence.FRACTIONS.length][STEPS + 1];

  /** Half of the prior lies above the threshold, a percentage, and half at or below it. */
  public Instability(List<ShiftEvidence> loci, double threshold) {
    this.threshold = threshold;
    double susceptible = loci.stream().mapToDouble(ShiftEvidence::susceptibility).sum();
    double tempering = Math.min(1, MOST_INDEPENDENT_LOCI / susceptible);
    double best = Double.NEGATIVE_INFINITY;
    for (int fraction = 0; fraction < posterior.length; fraction++) {
      for (int percent = 0; percent <= STEPS; percent++) {
        posterior[fraction][percent] = tempering * logLikelihood(loci, fraction, percent);
        best = Math.max(best, posterior[fraction][percent]);
      }
    }
    double[] prior = prior(threshold);
    for (int fraction = 0; fraction < posterior.length; fraction++) {
      for (int percent = 0; percent <= STEPS; percent++) {
        posterior[fraction][percent] =
            FRACTION_PRIORS[fraction]
                * prior[percent]
                * Math.max(Math.exp(posterior[fraction][percent] - best), 1e-280);
      }
    }
    leansUnstable = probability(0, posterior.length) > 0.5;
    likeliestFraction = likeliestFraction();
  }

  private double logLikelihood(List<ShiftEvidence> loci, int fraction, int percent) {
    double share = (double) percent / STEPS;
    double sum = 0;
    double product = 1;
    for (ShiftEvidence locus : loci) {
      product *= 1 + locus.chance(share, percent > threshold) * (locus.ratio(fraction) - 1);
      // Logarithms would take most of a call's time.
      if (product < 1e-100 || product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  private static double[] prior(double threshold) {
    double[] prior = new double[STEPS + 1];
    double stableMass = 0;
    int stableSteps = (int) threshold + 1;
    for (int percent = 0; percent < stableSteps; percent++) {
      prior[percent] = Math.exp(-percent / STABLE_MEAN);
      stableMass += prior[percent];
    }
    for (int percent = 0; percent <= STEPS; percent++) {
      prior[percent] =
          percent < stableSteps ? prior[percent] / stableMass : 1.0 / (STEPS + 1 - stableSteps);
    }
    return prior;
  }

  /** The probability that the share of unstable loci is above the threshold. */
  public double probability() {
    return probability(0, posterior.length);
  }

  /** The same for a sample with enough tumour cells to be fit for testing. */
  public double probabilityIfTypical() {
    return probability(ShiftEvidence.FIRST_TYPICAL, posterior.length);
  }

  private double probability(int fromFraction, int toFraction) {
    double[] shares = marginal(fromFraction, toFraction);
    double above = 0;
    for (int percent = (int) threshold + 1; percent <= STEPS; percent++) {
      above += shares[percent];
    }
    return above;
  }

  private double[] marginal(int fromFraction, int toFraction) {
    double[] shares = new double[STEPS + 1];
    double total = 0;
    for (int fraction = fromFraction; fraction < toFraction; fraction++) {
      for (int percent = 0; percent <= STEPS; percent++) {
        shares[percent] += posterior[fraction][percent];
        total += posterior[fraction][percent];
      }
    }
    for (int percent = 0; percent <= STEPS; percent++) {
      shares[percent] /= total;
    }
    return shares;
  }

  /**
   * A quantile of the percentage of unstable loci. No depth rules out instability in arbitrarily
   * few cells, so a sample that leans stable is described for typical fractions only.
   */
  public int percentile(double quantile) {
    double[] shares = marginal(leansUnstable() ? 0 : ShiftEvidence.FIRST_TYPICAL, posterior.length);
    int percent = 0;
    for (double sum = shares[0]; sum < quantile && percent < STEPS; sum += shares[percent]) {
      percent++;
    }
    return percent;
  }

  public boolean leansUnstable() {
    return leansUnstable;
  }

  /** Whether MSI is ruled out in a sample that is fit for testing. */
  @Internal
  public boolean isRuledOut() {
    return !leansUnstable()
        && probabilityIfTypical() <= RULED_OUT
        && detectionLimit() <= HIGHEST_LIMIT;
  }

  /**
   * The smallest fraction of moved reads from which on MSI is ruled out; 1 if there is none. A
   * claim about fractions below the typical ones takes more certainty.
   */
  public double detectionLimit() {
    int fraction = posterior.length;
    while (fraction > 0
        && probability(fraction - 1, fraction)
            <= (fraction > ShiftEvidence.FIRST_TYPICAL ? RULED_OUT : SURELY_RULED_OUT)) {
      fraction--;
    }
    return fraction == posterior.length ? 1 : ShiftEvidence.FRACTIONS[fraction];
  }

  /** For each locus, the probability that it is unstable, given what all of them say. */
  public double[] locusProbabilities(List<ShiftEvidence> loci) {
    double share = Math.min(0.8, Math.max(0.1, (double) percentile(0.5) / STEPS));
    double[] probabilities = new double[loci.size()];
    for (int i = 0; i < probabilities.length; i++) {
      double ratio = ratio(loci.get(i));
      double before = loci.get(i).chance(share, leansUnstable);
      probabilities[i] = before * ratio / (1 - before + before * ratio);
    }
    return probabilities;
  }

  /** Whether a locus's own reads favour its having changed. */
  @Internal
  public boolean supports(ShiftEvidence locus) {
    return ratio(locus) > LEAST_SUPPORT;
  }

  /** A locus that moved much further than the others is unstable all the same. */
  private double ratio(ShiftEvidence locus) {
    double typical = locus.typicalRatio();
    return leansUnstable ? Math.max(locus.ratio(likeliestFraction), typical) : typical;
  }

  private int likeliestFraction() {
    int likeliest = 0;
    double most = 0;
    for (int fraction = 0; fraction < posterior.length; fraction++) {
      double mass = 0;
      for (double value : posterior[fraction]) {
        mass += value;
      }
      if (mass > most) {
        most = mass;
        likeliest = fraction;
      }
    }
    return likeliest;
  }
}
