package org.slipstream.learn.model;

import java.util.List;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.metrics.Vectors;

/**
 * What a model makes of a bag.
 *
 * @param values each class's probability, or one risk in standard deviations
 * @param call the class, or the risk group
 * @param unfamiliar whether the bag is unlike the training slides
 */
public record Prediction(double[] values, int call, boolean unfamiliar, boolean ruledOut) {
  /** Averages the values that some folds gave; most of them decide on familiarity. */
  public static Prediction of(
      Bag bag, List<FoldModel> folds, List<double[]> foldValues, Cutoffs cutoffs) {
    double[] values = Vectors.mean(foldValues);
    boolean unfamiliar = isUnfamiliar(bag, folds);
    return new Prediction(
        values, cutoffs.call(values), unfamiliar, !unfamiliar && cutoffs.rulesOut(values));
  }

  static boolean isUnfamiliar(Bag bag, List<FoldModel> folds) {
    return 2 * folds.stream().filter(fold -> fold.findsUnfamiliar(bag)).count() > folds.size();
  }

  /** The last class's probability, or the risk. */
  public double score() {
    return values[values.length - 1];
  }
}
