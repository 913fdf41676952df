package org.slipstream.learn.nn;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.SplittableRandom;

/** A function from examples to rows of outputs. It holds no weights: a {@link Pass} brings them. */
public interface Network<E> {
  ParameterLayout parameters();

  default float[] initialWeights(SplittableRandom random) {
    return parameters().initialWeights(random);
  }

  /** How much of one pass the example fills; examples share a pass while their sum is at most 1. */
  double load(E example, boolean training);

  /** One row an example. */
  NDArray forward(Pass pass, List<E> examples);
}
