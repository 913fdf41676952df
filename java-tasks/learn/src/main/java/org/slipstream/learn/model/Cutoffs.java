package org.slipstream.learn.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Ranges;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Quantiles;
import org.slipstream.learn.metrics.Vectors;

/**
 * Where calibrated predictions turn into calls.
 *
 * @param threshold with two classes, the second is called from this probability on
 * @param ruleOut below this probability the second class is ruled out
 * @param riskEdges for survival, the edges between risk groups
 */
public record Cutoffs(double threshold, double ruleOut, double[] riskEdges) {

  /**
   * What the cutoffs are to achieve.
   *
   * @param threshold a fixed threshold; null takes the positive class's share, which for calibrated
   *     probabilities gives the best balanced accuracy
   * @param sensitivity the share of positive patients who must not be ruled out
   */
  public record Aims(@Nullable Double threshold, double sensitivity, int riskGroups) {
    public Aims {
      Ranges.require("threshold", threshold == null ? 0.5 : threshold, 0, 1);
      Ranges.require("sensitivity", sensitivity, 0.5, 1);
      Ranges.require("risk-groups", riskGroups, 2, 6);
    }

    /** The positive patients it takes to place a threshold of this sensitivity. */
    public double positivesNeeded() {
      return Math.ceil(1 / (1 - sensitivity) - 1 - 1e-9);
    }
  }

  /** Fits predictions for patients whom the networks had not been trained on. */
  public static Cutoffs fit(double[][] predictions, List<Target> targets, Aims aims) {
    if (predictions[0].length == 1) {
      double[] risks = Vectors.column(predictions, 0);
      return new Cutoffs(0, 0, Quantiles.edges(risks, aims.riskGroups));
    }
    if (predictions[0].length > 2) {
      return new Cutoffs(0, 0, new double[0]);
    }
    long positives = targets.stream().filter(target -> target.label() == 1).count();
    double threshold =
        aims.threshold != null ? aims.threshold : (double) positives / predictions.length;
    double ruleOut =
        RuleOut.threshold(Vectors.column(predictions, 1), Target.labels(targets), aims.sensitivity);
    return new Cutoffs(threshold, Math.min(ruleOut, threshold), new double[0]);
  }

  /** The class, or the risk group. */
  public int call(double[] prediction) {
    return switch (prediction.length) {
      case 1 -> Quantiles.groupOf(prediction[0], riskEdges);
      case 2 -> prediction[1] >= threshold ? 1 : 0;
      default -> Order.ofLargest(prediction);
    };
  }

  boolean rulesOut(double[] prediction) {
    return prediction.length == 2 && prediction[1] < ruleOut;
  }
}
