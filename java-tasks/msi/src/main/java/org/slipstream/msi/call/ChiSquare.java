package org.slipstream.msi.call;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.slipstream.msi.count.LengthHistogram;

/** Pearson's test of whether two histograms have one distribution. */
record ChiSquare(double statistic, int degrees) {
  private static final int SERIES_TERMS = 200;
  private static final double SMALLEST_SERIES = 1e-8;
  private static final double FLOOR = 1e-14;

  static ChiSquare of(LengthHistogram first, LengthHistogram second) {
    double total = (double) first.depth() + second.depth();
    double statistic = 0;
    int lengths = 0;
    int longest = Math.max(first.last(), second.last());
    for (int length = Math.min(first.first(), second.first()); length <= longest; length++) {
      double both = (double) first.count(length) + second.count(length);
      if (both > 0) {
        lengths++;
        statistic += term(first.count(length), both * first.depth() / total);
        statistic += term(second.count(length), both * second.depth() / total);
      }
    }
    return new ChiSquare(statistic, lengths - 1);
  }

  private static double term(double observed, double expected) {
    return (observed - expected) * (observed - expected) / expected;
  }

  double exactP() {
    return degrees == 0 ? 1 : RegularizedGamma.Q.value(degrees / 2.0, statistic / 2);
  }

  /**
   * The P value that MSIsensor reports, on which its published cut-offs rest. It approximates the
   * gamma function, and mistakes nearly equal histograms for very different ones.
   */
  double msisensorP() {
    double shape = degrees / 2.0;
    double half = statistic / 2;
    if (degrees == 0 || statistic == 0) {
      return 1;
    }
    if (degrees == 2) {
      return Math.exp(-half);
    }
    double series = 1;
    double power = 1;
    double rising = 1;
    for (int term = 1; term <= SERIES_TERMS; term++) {
      power *= half;
      rising *= shape + term;
      series += power / rising;
    }
    double lowerGamma = series * (1 / shape * Math.pow(half, shape) * Math.exp(-half));
    if (!Double.isFinite(lowerGamma) || lowerGamma <= SMALLEST_SERIES) {
      return FLOOR;
    }
    double base = (shape + 1 / (12 * shape - 1 / (10 * shape))) / Math.E;
    return Math.abs(1 - lowerGamma / (Math.pow(base, shape) * Math.sqrt(2 * Math.PI / shape)));
  }
}
