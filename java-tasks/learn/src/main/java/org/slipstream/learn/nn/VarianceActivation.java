package org.slipstream.learn.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;

/** What variance pooling does to each variance before the head sees it. */
public enum VarianceActivation {
  IDENTITY,
  SQRT,
  SIGMOID,
  LOG;

  private static final float LOG_OFFSET = 0.01f;

  /** Keeps the square root's gradient finite for a bag without spread, such as one tile. */
  private static final float SMALLEST_VARIANCE = 1e-12f;

  public NDArray apply(NDArray variances) {
    return switch (this) {
      case IDENTITY -> variances;
      case SQRT -> variances.add(SMALLEST_VARIANCE).sqrt();
      case SIGMOID -> Activation.sigmoid(variances);
      case LOG -> variances.add(LOG_OFFSET).log();
    };
  }
}
