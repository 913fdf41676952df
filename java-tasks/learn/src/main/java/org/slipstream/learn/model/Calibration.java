package org.slipstream.learn.model;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.stat.StatUtils;
import org.slipstream.core.Internal;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Softmax;
import org.slipstream.learn.metrics.Vectors;

/**
 * Maps a network's scores to probabilities (Platt scaling, with one slope for any number of
 * classes), or its risks to standard deviations from the mean, so that folds share one scale.
 */
public record Calibration(double slope, double[] offsets) {
  /** Above zero, so that calibration never reverses or flattens the network's order. */
  private static final double LEAST_SLOPE = 0.02;

  private static final double LARGEST = 50;

  /** In standard deviations. */
  @Internal public static final double LARGEST_PLAIN_RISK = 4;

  /** A weak pull of the slope towards 1, which matters only for a handful of patients. */
  private static final double PRIOR_WEIGHT = 0.1;

  private static final int MOST_ROUNDS = 100;

  /** Fits scores that the network gave to patients whom it had not been trained on. */
  public static Calibration fit(double[][] scores, List<Target> targets) {
    int classes = scores[0].length;
    double[] centre = new double[classes];
    Arrays.setAll(centre, c -> StatUtils.mean(Vectors.column(scores, c)));
    if (classes == 1) {
      double deviation = Math.sqrt(StatUtils.populationVariance(Vectors.column(scores, 0)));
      double slope = deviation > 0 ? 1 / deviation : 1;
      return new Calibration(slope, new double[] {-slope * centre[0]});
    }
    double[][] wanted = smoothedLabels(Target.labels(targets), classes);
    // Coordinate descent on centred scores: the slope is last, and the first offset stays 0.
    double[] fitted = new double[classes + 1];
    fitted[classes] = 1;
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > 1e-5; round++) {
      change = 0;
      for (int free = classes; free > 0; free--) {
        int index = free;
        double before = fitted[index];
        fitted[index] =
            root(
                value -> {
                  fitted[index] = value;
                  return derivative(scores, centre, wanted, fitted, index);
                },
                index == classes ? LEAST_SLOPE : -LARGEST);
        change = Math.max(change, Math.abs(fitted[index] - before));
      }
    }
    double[] offsets = new double[classes];
    Arrays.setAll(offsets, c -> fitted[c] - fitted[classes] * centre[c]);
    return new Calibration(fitted[classes], offsets);
  }

  public double[] apply(double[] scores) {
    double[] scaled = new double[scores.length];
    Arrays.setAll(scaled, c -> slope * scores[c] + offsets[c]);
    return scores.length == 1 ? new double[] {bounded(scaled[0])} : Softmax.of(scaled);
  }

  static double logit(double probability) {
    double within = Math.max(1e-12, Math.min(1 - 1e-12, probability));
    return Math.log(within / (1 - within));
  }

  /** Keeps risks under 5 and in order; a scale from a handful of patients can be far too fine. */
  private static double bounded(double risk) {
    double excess = Math.abs(risk) - LARGEST_PLAIN_RISK;
    return excess > 0 ? Math.copySign(LARGEST_PLAIN_RISK + excess / (1 + excess), risk) : risk;
  }

  /** Platt's targets: a class of n patients is believed to (n + 1) / (n + 2), not to 1. */
  private static double[][] smoothedLabels(int[] labels, int classes) {
    int[] counts = new int[classes];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    double[][] wanted = new double[labels.length][classes];
    for (int i = 0; i < labels.length; i++) {
      double doubt = 1.0 / (counts[labels[i]] + 2);
      Arrays.fill(wanted[i], doubt / (classes - 1));
      wanted[i][labels[i]] = 1 - doubt;
    }
    return wanted;
  }

  private static double derivative(
      double[][] scores, double[] centre, double[][] wanted, double[] fitted, int index) {
    int classes = centre.length;
    double sum = index == classes ? PRIOR_WEIGHT * (fitted[classes] - 1) : 0;
    double[] logits = new double[classes];
    for (int i = 0; i < scores.length; i++) {
      double[] own = scores[i];
      Arrays.setAll(logits, c -> fitted[classes] * (own[c] - centre[c]) + fitted[c]);
      double[] probabilities = Softmax.of(logits);
      for (int c = 0; c < classes; c++) {
        double lever = index == classes ? own[c] - centre[c] : c == index ? 1 : 0;
        sum += (probabilities[c] - wanted[i][c]) * lever;
      }
    }
    return sum;
  }

  /** Where a rising function crosses zero, or the nearer limit. */
  private static double root(UnivariateFunction rising, double least) {
    if (rising.value(least) >= 0) {
      return least;
    }
    return rising.value(LARGEST) <= 0
        ? LARGEST
        : new BrentSolver(1e-8).solve(1000, rising, least, LARGEST);
  }
}
