package org.slipstream.learn.fit;

import java.util.Arrays;

/** Tells which epoch is the best so far, and when more epochs are not worth it. */
final class EarlyStopping {
  static final double LEAST_GAIN = 0.001;
  private static final int FIRST_COUNTED_EPOCH = 10;

  private final int patience;
  private double[] best = {Double.NEGATIVE_INFINITY};
  private int stalled;

  EarlyStopping(int patience) {
    this.patience = patience;
  }

  /** Notes an epoch's merit; true if it is the best so far. */
  boolean observe(int epoch, double[] merit) {
    if (epoch >= FIRST_COUNTED_EPOCH) {
      stalled = merit[0] >= best[0] + LEAST_GAIN ? 0 : stalled + 1;
    }
    boolean better = Arrays.compare(merit, best) > 0;
    best = better ? merit : best;
    return better;
  }

  boolean exhausted() {
    return stalled >= patience;
  }
}
