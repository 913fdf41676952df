package org.slipstream.msi.shift;

import java.util.List;

/**
 * The posterior of a sample's share of unstable loci, together with the fraction of reads that
 * moved at them. Pooling loci this way finds instability that is too faint at any one of them.
 */
public final class Instability {
  private static final int STEPS = 100;

  /** The prior of each of {@link ShiftEvidence#FRACTIONS}. */
  private static final double[] FRACTION_PRIORS = {0.04, 0.08, 0.12, 0.18, 0.2, 0.2, 0.18};

  /** The mean percentage of loci that stable tumours have changed. */
  private static final double STABLE_MEAN = 2;

  /** Errors of one library are shared by its loci, so more than these add no certainty. */
  private static final double MOST_INDEPENDENT_LOCI = 150;

  private static final double RULED_OUT = 0.1;

  private final double threshold;

  /** By fraction and percentage; not normalised. */
  private final double[][] posterior = new double[ShiftEvidence.FRACTIONS.length][STEPS + 1];

  /** Half of the prior lies evenly above the threshold, a percentage, and half at or below it. */
  public Instability(List<ShiftEvidence> loci, double threshold) {
    this.threshold = threshold;
    double tempering = Math.min(1, MOST_INDEPENDENT_LOCI / loci.size());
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
  }

  private static double logLikelihood(List<ShiftEvidence> loci, int fraction, int percent) {
    double share = (double) percent / STEPS;
    double sum = 0;
    for (ShiftEvidence locus : loci) {
      sum += Math.log(1 - share + share * locus.ratio(fraction));
    }
    return sum;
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
    return probability() > 0.5;
  }

  /** The smallest fraction of moved reads from which on MSI is ruled out; 1 if there is none. */
  public double detectionLimit() {
    int fraction = posterior.length;
    while (fraction > 0 && probability(fraction - 1, fraction) <= RULED_OUT) {
      fraction--;
    }
    return fraction == posterior.length ? 1 : ShiftEvidence.FRACTIONS[fraction];
  }

  /** For each locus, the probability that it is unstable, given what all of them say. */
  public double[] locusProbabilities(List<ShiftEvidence> loci) {
    boolean unstable = leansUnstable();
    int likeliest = likeliestFraction();
    double share = Math.min(0.8, Math.max(0.1, (double) percentile(0.5) / STEPS));
    double[] probabilities = new double[loci.size()];
    for (int i = 0; i < probabilities.length; i++) {
      // A locus that moved much further than the others is unstable all the same.
      double typical = loci.get(i).typicalRatio();
      double ratio = unstable ? Math.max(loci.get(i).ratio(likeliest), typical) : typical;
      probabilities[i] = share * ratio / (1 - share + share * ratio);
    }
    return probabilities;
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
