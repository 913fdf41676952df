package org.slipstream.learn.fit;

import java.util.Arrays;
import java.util.List;
import org.slipstream.core.Internal;
import org.slipstream.learn.metrics.Softmax;

/** Softmax cross-entropy with class weights and label smoothing. */
public record CrossEntropyLoss(double[] classWeights, double smoothing) implements Loss {
  /** Inverse class counts, scaled so that the mean example weighs 1. */
  @Internal
  public static double[] balancing(List<Target> targets, int classes) {
    int[] counts = new int[classes];
    targets.forEach(target -> counts[target.label()]++);
    return Arrays.stream(counts)
        .mapToDouble(count -> (double) targets.size() / classes / Math.max(1, count))
        .toArray();
  }

  @Override
  public Value evaluate(double[][] outputs, List<Target> targets) {
    int classes = classWeights.length;
    double[][] gradient = new double[outputs.length][classes];
    double loss = 0;
    for (int i = 0; i < outputs.length; i++) {
      int label = targets.get(i).label();
      double weight = classWeights[label] / outputs.length;
      double normaliser = Softmax.logSumExp(outputs[i]);
      for (int c = 0; c < classes; c++) {
        double wanted = smoothing / classes + (c == label ? 1 - smoothing : 0);
        loss += weight * wanted * (normaliser - outputs[i][c]);
        gradient[i][c] = weight * (Math.exp(outputs[i][c] - normaliser) - wanted);
      }
    }
    return new Value(loss, gradient);
  }

  @Override
  public int group(Target target) {
    return target.label();
  }
}
