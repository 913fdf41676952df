package org.slipstream.learn.fit;

import java.util.List;
import org.slipstream.learn.metrics.Softmax;

/** Minus a smooth C-index: the mean logistic of the risk differences of comparable pairs. */
final class RankingLoss implements Loss {
  @Override
  public Value evaluate(double[][] outputs, List<Target> targets) {
    double[][] gradient = new double[outputs.length][1];
    double sum = 0;
    long pairs = 0;
    for (int early = 0; early < outputs.length; early++) {
      Target first = targets.get(early);
      for (int late = 0; first.event() && late < outputs.length; late++) {
        if (first.time() < targets.get(late).time()) {
          double right = Softmax.logistic(outputs[early][0] - outputs[late][0]);
          sum += right;
          pairs++;
          gradient[early][0] -= right * (1 - right);
          gradient[late][0] += right * (1 - right);
        }
      }
    }
    for (double[] row : gradient) {
      row[0] /= Math.max(1, pairs);
    }
    return new Value(pairs == 0 ? 0 : -sum / pairs, gradient);
  }

  @Override
  public boolean comparesExamples() {
    return true;
  }
}
