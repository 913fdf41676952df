package org.slipstream.learn.fit;

import java.util.Locale;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;

/**
 * How a network is trained.
 *
 * @param accumulate batches whose gradients make one step
 * @param patience epochs without gain before training stops and the best epoch is kept; with 0,
 *     every epoch runs and the last is kept
 * @param monitor what picks the best epoch, and the best of several settings
 */
public record Training(
    int epochs,
    double learningRate,
    double weightDecay,
    Method optimizer,
    Schedule schedule,
    int batchSize,
    int accumulate,
    Imbalance imbalance,
    int patience,
    Monitor monitor,
    double labelSmoothing,
    int timeBins,
    double censoredDiscount) {
  private static final int MOST = 1_000_000;

  /** The optimiser; SGD has a momentum of 0.9. */
  public enum Method {
    ADAM,
    SGD
  }

  /** How the learning rate falls. */
  public enum Schedule {
    CONSTANT,
    COSINE,
    PLATEAU
  }

  /** What is done about rare classes. */
  public enum Imbalance {
    NONE,
    RESAMPLE,
    LOSS_WEIGHT
  }

  public Training {
    Ranges.require("epochs", epochs, 1, MOST);
    Ranges.require("learning-rate", learningRate, 1e-9, 10);
    Ranges.require("weight-decay", weightDecay, 0, 10);
    Ranges.require("batch-size", batchSize, 1, MOST);
    Ranges.require("accumulate", accumulate, 1, 1000);
    Ranges.require("patience", patience, 0, MOST);
    Ranges.require("label-smoothing", labelSmoothing, 0, 0.9);
    Ranges.require("time-bins", timeBins, 2, 100);
    Ranges.require("censored-discount", censoredDiscount, 0, 1);
  }

  /** Refuses settings that cannot work for the task. */
  public void checkFor(Task task) {
    if (task.comparesPatients() && batchSize < 2) {
      throw new InputException(
          "the " + task + " loss compares patients, so batch-size must be at least 2");
    }
    if (monitor != Monitor.LOSS && task.isSurvival() != (monitor == Monitor.C_INDEX)) {
      throw new InputException(
          "monitor " + monitor.name().toLowerCase(Locale.ROOT) + " does not suit the task " + task);
    }
  }
}
