package org.slipstream.learn.fit;

import java.util.List;
import org.slipstream.learn.metrics.Quantiles;
import org.slipstream.learn.metrics.Softmax;

/**
 * The negative log likelihood of one hazard for each time bin.
 *
 * @param edges between the bins
 * @param censoredDiscount how much less a censored patient counts, from 0 to 1
 */
record DiscreteTimeLoss(double[] edges, double censoredDiscount) implements Loss {
  /** Minus the expected number of bins survived. */
  static double risk(double[] outputs) {
    double survival = 1;
    double risk = 0;
    for (double output : outputs) {
      survival *= Softmax.logistic(-output);
      risk -= survival;
    }
    return risk;
  }

  @Override
  public Value evaluate(double[][] outputs, List<Target> targets) {
    double[][] gradient = new double[outputs.length][edges.length + 1];
    double loss = 0;
    for (int i = 0; i < outputs.length; i++) {
      Target target = targets.get(i);
      int lastBin = Quantiles.groupOf(target.time(), edges);
      double weight = (target.event() ? 1 : 1 - censoredDiscount) / outputs.length;
      for (int bin = 0; bin <= lastBin; bin++) {
        int failed = target.event() && bin == lastBin ? 1 : 0;
        double logit = outputs[i][bin];
        loss += weight * (Softmax.logSumExp(new double[] {0, logit}) - failed * logit);
        gradient[i][bin] = weight * (Softmax.logistic(logit) - failed);
      }
    }
    return new Value(loss, gradient);
  }

  @Override
  public int group(Target target) {
    return 2 * Quantiles.groupOf(target.time(), edges) + (target.event() ? 1 : 0);
  }
}
