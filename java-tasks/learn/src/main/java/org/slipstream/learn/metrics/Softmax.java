package org.slipstream.learn.metrics;

import java.util.Arrays;
import org.slipstream.core.Statistics;

/** Turns logits into probabilities without overflow. */
public final class Softmax {
  private Softmax() {}

  public static double[] of(double[] logits) {
    double normaliser = logSumExp(logits);
    double[] probabilities = new double[logits.length];
    Arrays.setAll(probabilities, i -> Math.exp(logits[i] - normaliser));
    return probabilities;
  }

  public static double logSumExp(double[] values) {
    double peak = values[Order.ofLargest(values)];
    double sum = 0;
    for (double value : values) {
      sum += Math.exp(value - peak);
    }
    return peak + Math.log(sum);
  }

  public static double logistic(double logit) {
    return Statistics.sigmoid(logit);
  }
}
