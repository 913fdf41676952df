package org.slipstream.msi.shift;

import java.util.List;
import org.apache.commons.numbers.gamma.LogBeta;
import org.slipstream.msi.count.LengthHistogram;

/** The uncertain share of a sample's reads that lie in a tail, as a beta distribution. */
record Share(double mean, double variance) {
  private static final double LEAST_CONCENTRATION = 1;

  /**
   * What one more stable sample would show, given the spread between these.
   *
   * @param priorReads added to the tail, so that one that they never reached is not impossible
   */
  static Share inStable(
      List<LengthHistogram> samples, Direction direction, int cut, double priorReads) {
    int[] tails = new int[samples.size()];
    double inTail = 0;
    double reads = 0;
    double squaredDepths = 0;
    for (int i = 0; i < tails.length; i++) {
      double depth = samples.get(i).depth();
      tails[i] = direction.tail(samples.get(i), cut);
      inTail += tails[i];
      reads += depth;
      squaredDepths += depth * depth;
    }
    double mean = (inTail + priorReads) / (reads + 1);
    double spread = mean * (1 - mean);
    double pearson = 0;
    for (int i = 0; i < tails.length; i++) {
      double depth = samples.get(i).depth();
      double residual = tails[i] - depth * inTail / reads;
      pearson += residual * residual / (depth * spread);
    }
    // The moment estimate of the correlation between one sample's reads.
    int degrees = tails.length - 1;
    double correlation =
        degrees == 0
            ? 0
            : Math.max(0, (pearson - degrees) / (reads - squaredDepths / reads - degrees));
    return new Share(mean, spread * (1 / (reads + 2) + correlation * (1 + 1.0 / tails.length)));
  }

  /** With the odds multiplied by a factor. */
  Share scaled(double factor) {
    double denominator = 1 - mean + factor * mean;
    double slope = factor / (denominator * denominator);
    return new Share(factor * mean / denominator, variance * slope * slope);
  }

  /** With an added uncertainty of the odds, as a fraction of them. */
  Share widened(double variation) {
    double deviation = variation * mean * (1 - mean);
    return new Share(mean, variance + deviation * deviation);
  }

  /** After a fraction of the other reads, uncertain by {@code variation}, has joined the tail. */
  Share joinedBy(double fraction, double variation) {
    double deviation = variation * fraction * (1 - fraction) * (1 - mean);
    return new Share(
        mean + fraction * (1 - mean),
        variance * (1 - fraction) * (1 - fraction) + deviation * deviation);
  }

  /** The beta-binomial log-likelihood, without the term that all shares have in common. */
  double logLikelihood(int inTail, int reads) {
    double concentration = Math.max(LEAST_CONCENTRATION, mean * (1 - mean) / variance - 1);
    double alpha = mean * concentration;
    double beta = concentration - alpha;
    return LogBeta.value(alpha + inTail, beta + reads - inTail) - LogBeta.value(alpha, beta);
  }
}
