package org.slipstream.learn.fit;

import java.util.List;

/** What training minimises. Losses are computed in double precision, outside the network. */
public interface Loss {
  /** A batch's mean loss, and its gradient in each example's outputs. */
  record Value(double loss, double[][] gradient) {}

  Value evaluate(double[][] outputs, List<Target> targets);

  /** Whether the loss compares a batch's examples, instead of averaging a loss of each. */
  default boolean comparesExamples() {
    return false;
  }

  /** The group that resampling evens out. */
  default int group(Target target) {
    return 0;
  }
}
