package org.slipstream.learn.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.slipstream.learn.metrics.Quantiles;

/** What a model predicts, and so its loss and the meaning of its outputs. */
public enum Task {
  CLASSIFICATION,
  COX,
  RANKING,
  DISCRETE;

  public boolean isSurvival() {
    return this != CLASSIFICATION;
  }

  public boolean comparesPatients() {
    return this == COX || this == RANKING;
  }

  public int outputs(int classes, Training training) {
    return switch (this) {
      case CLASSIFICATION -> classes;
      case COX, RANKING -> 1;
      case DISCRETE -> training.timeBins();
    };
  }

  /** Class weights and time bins come from the training targets alone. */
  public Loss loss(int classes, Training training, List<Target> targets) {
    return switch (this) {
      case CLASSIFICATION ->
          new CrossEntropyLoss(
              training.imbalance() == Training.Imbalance.LOSS_WEIGHT
                  ? CrossEntropyLoss.balancing(targets, classes)
                  : DoubleStream.generate(() -> 1).limit(classes).toArray(),
              training.labelSmoothing());
      case COX -> new CoxLoss();
      case RANKING -> new RankingLoss();
      case DISCRETE ->
          new DiscreteTimeLoss(
              Quantiles.edges(Target.followUp(targets).eventTimes(), training.timeBins()),
              training.censoredDiscount());
    };
  }

  /** Centred logits, or one risk, which is higher for an earlier event. */
  public double[] scores(double[] outputs) {
    return switch (this) {
      case CLASSIFICATION -> {
        double mean = Arrays.stream(outputs).sum() / outputs.length;
        yield Arrays.stream(outputs).map(output -> output - mean).toArray();
      }
      case COX, RANKING -> outputs;
      case DISCRETE -> new double[] {DiscreteTimeLoss.risk(outputs)};
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
