package org.slipstream.learn.fit;

/** The learning rate from epoch to epoch. */
final class LearningRate {
  private static final int PLATEAU_EPOCHS = 5;
  private static final double PLATEAU_FACTOR = Math.sqrt(0.1);

  private final Training training;
  private double plateauScale = 1;
  private double lowestLoss = Double.POSITIVE_INFINITY;
  private int stalled;

  LearningRate(Training training) {
    this.training = training;
  }

  /** Epochs count from 1. */
  double at(int epoch) {
    return training.learningRate()
        * switch (training.schedule()) {
          case CONSTANT -> 1;
          case COSINE -> (1 + Math.cos(Math.PI * (epoch - 1) / training.epochs())) / 2;
          case PLATEAU -> plateauScale;
        };
  }

  void observe(double validationLoss) {
    if (validationLoss < lowestLoss - EarlyStopping.LEAST_GAIN) {
      lowestLoss = validationLoss;
      stalled = 0;
    } else if (++stalled > PLATEAU_EPOCHS) {
      plateauScale *= PLATEAU_FACTOR;
      stalled = 0;
    }
  }
}
