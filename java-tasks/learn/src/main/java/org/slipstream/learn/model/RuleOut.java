package org.slipstream.learn.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.slipstream.core.Statistics;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Vectors;

/**
 * Places the probability below which the positive class is ruled out. The lowest one or two of a
 * few positive patients' scores are mostly luck, so both ways here use all scores, and allow for
 * their own error.
 */
final class RuleOut {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double CONFIDENCE = 0.95;
  private static final int FEWEST_FOR_A_CURVE = 10;

  private RuleOut() {}

  static double threshold(double[] probabilities, int[] labels, double sensitivity) {
    double[] positives =
        IntStream.range(0, labels.length)
            .filter(i -> labels[i] == 1)
            .mapToDouble(i -> probabilities[i])
            .sorted()
            .toArray();
    double alone = byPositives(positives, sensitivity);
    if (Math.min(positives.length, labels.length - positives.length) < FEWEST_FOR_A_CURVE) {
      return alone;
    }
    // The curve is not believed where the positive patients contradict it by a standard deviation.
    double expected = positives.length * (1 - sensitivity);
    double uncontradicted = positives[(int) (expected + Math.sqrt(expected * sensitivity))];
    return Math.max(alone, Math.min(uncontradicted, byCurve(probabilities, labels, sensitivity)));
  }

  /** The lower of a conformal bound and a normal tolerance bound on the logits. */
  private static double byPositives(double[] sorted, double sensitivity) {
    int count = sorted.length;
    // A new positive patient falls below the k-th lowest of n with probability k / (n + 1).
    int rank = (int) Math.floor((count + 1) * (1 - sensitivity) + 1e-9);
    double conformal = sorted[Math.max(rank, 1) - 1];
    if (count < 3 || sensitivity == 1) {
      return conformal;
    }
    double[] logits = Arrays.stream(sorted).map(Calibration::logit).toArray();
    double reach = toleranceFactor(count, sensitivity);
    return Math.min(
        conformal,
        Statistics.sigmoid(StatUtils.mean(logits) - reach * Math.sqrt(StatUtils.variance(logits))));
  }

  /** The standard deviations to a one-sided tolerance bound, by Natrella's (1963) formula. */
  private static double toleranceFactor(int count, double share) {
    double quantile = NORMAL.inverseCumulativeProbability(share);
    double doubt = Math.pow(NORMAL.inverseCumulativeProbability(CONFIDENCE), 2);
    double divisor = 1 - doubt / (2 * (count - 1));
    return (quantile
            + Math.sqrt(quantile * quantile - divisor * (quantile * quantile - doubt / count)))
        / divisor;
  }

  /**
   * A logistic curve through all patients says how many positive ones to expect among the lowest.
   * This is the first score at which the upper bound of that share, by the delta method, is too
   * large.
   */
  private static double byCurve(double[] probabilities, int[] labels, double sensitivity) {
    double[][] scores =
        Arrays.stream(probabilities).mapToObj(Adaptation.Tuning::scoresOf).toArray(double[][]::new);
    Calibration curve =
        Calibration.fit(scores, Arrays.stream(labels).mapToObj(Target::ofClass).toList());
    double[] risks = Arrays.stream(scores).mapToDouble(own -> curve.apply(own)[1]).toArray();
    double[] weights = Arrays.stream(risks).map(risk -> risk * (1 - risk)).toArray();
    double[] logits = Vectors.column(scores, 1);
    double offsetInformation = StatUtils.sum(weights);
    double centre = Vectors.dot(weights, logits) / offsetInformation;
    double slopeInformation =
        IntStream.range(0, logits.length)
            .mapToDouble(i -> weights[i] * Math.pow(logits[i] - centre, 2))
            .sum();
    double total = StatUtils.sum(risks);
    double reach = NORMAL.inverseCumulativeProbability(CONFIDENCE);
    double missed = 0;
    double byOffset = 0;
    double bySlope = 0;
    for (int i : Order.ascending(probabilities)) {
      missed += risks[i];
      byOffset += weights[i];
      bySlope += weights[i] * (logits[i] - centre);
      double variance =
          Math.pow(byOffset / missed - offsetInformation / total, 2) / offsetInformation
              + Math.pow(bySlope / missed, 2) / slopeInformation;
      if (!(missed / total * Math.exp(reach * Math.sqrt(variance)) <= 1 - sensitivity)) {
        return probabilities[i];
      }
    }
    return 0;
  }
}
