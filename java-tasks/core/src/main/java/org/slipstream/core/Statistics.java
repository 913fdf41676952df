package org.slipstream.core;

import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.hipparchus.stat.interval.BinomialProportion;
import org.hipparchus.stat.interval.ConfidenceInterval;

/** Statistics that several modules use, by Hipparchus, with the edge cases that it refuses. */
@Internal
public final class Statistics {
  private static final double CONFIDENCE = 0.95;

  /** A 95% confidence interval. */
  public record Interval(double low, double high) {}

  private Statistics() {}

  /** Wilson's interval for a share, which stays wide for 0 of 9 and for 9 of 9. */
  public static Interval wilson(int hits, int total) {
    if (total == 0) {
      return new Interval(0, 1);
    }
    ConfidenceInterval interval =
        BinomialProportion.getWilsonScoreInterval(total, (double) hits / total, CONFIDENCE);
    return new Interval(
        hits == 0 ? 0 : interval.getLowerBound(), hits == total ? 1 : interval.getUpperBound());
  }

  /**
   * Linearly interpolated, as NumPy and R give by default. The values may come in any order and are
   * not changed; NaN among them is left out, and none give NaN.
   *
   * @param share from 0 to 1
   */
  public static double quantile(double[] values, double share) {
    return share == 0
        ? StatUtils.min(values)
        : new Percentile(100 * share)
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(values);
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  public static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }
}
