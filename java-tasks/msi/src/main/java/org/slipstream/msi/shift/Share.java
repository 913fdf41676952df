package org.slipstream.msi.shift;

/** The uncertain share of a sample's reads that lie in a tail, as a beta distribution. */
record Share(double mean, double variance) {
  /** Any share is as likely as any other. */
  static final Share ANY = new Share(0.5, 1.0 / 12);

  private static final double LEAST_CONCENTRATION = 1;
  private static final double LEAST_MEAN = 1e-5;

  Share {
    mean = Math.max(LEAST_MEAN, Math.min(1 - LEAST_MEAN, mean));
  }

  /** After a fraction of the other reads, uncertain by a deviation, has joined the tail. */
  Share joinedBy(double fraction, double deviation) {
    double added = deviation * (1 - mean);
    return new Share(
        mean + fraction * (1 - mean), variance * (1 - fraction) * (1 - fraction) + added * added);
  }

  /** The beta-binomial log-likelihood, without the term that all shares have in common. */
  double logLikelihood(int inTail, int reads) {
    double concentration =
        Math.max(LEAST_CONCENTRATION, mean * (1 - mean) / Math.max(variance, 1e-14) - 1);
    double alpha = mean * concentration;
    return logRising(alpha, inTail)
        + logRising(concentration - alpha, reads - inTail)
        - logRising(concentration, reads);
  }

  /** The logarithm of x (x + 1) ... (x + count - 1). */
  private static double logRising(double x, int count) {
    return count == 0 ? 0 : logGamma(x + count) - logGamma(x);
  }

  /** Stirling's series, good to 1e-7; a call needs a million of these, and libraries are slower. */
  private static double logGamma(double value) {
    double x = value;
    double product = 1;
    for (; x < 7; x++) {
      product *= x;
    }
    double series = (x - 0.5) * Math.log(x) - x + (1.0 / 12 - 1 / (360 * x * x)) / x;
    return product == 1 ? series : series - Math.log(product);
  }
}
