package org.slipstream.learn.nn;

import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Pools the instances of several bags, laid row after row, into one row a bag. Nothing is padded.
 * Weights are matrices of bags by instances whose rows sum to 1.
 */
public final class Pooling {
  private final Pass pass;
  private final int[] sizes;
  private final int instances;
  private @Nullable NDArray membership;

  /** The sizes count each bag's instances, and are at least 1. */
  public Pooling(Pass pass, int... sizes) {
    this.pass = pass;
    this.sizes = sizes.clone();
    this.instances = Arrays.stream(sizes).sum();
  }

  public int bags() {
    return sizes.length;
  }

  public int instances() {
    return instances;
  }

  /** Bags by instances: 1 where the instance is the bag's, else 0. */
  public NDArray membership() {
    if (membership == null) {
      membership = blocks(size -> 1);
    }
    return membership;
  }

  public NDArray uniformWeights() {
    return blocks(size -> 1.0 / size);
  }

  /** The softmax within each bag of a column of attention scores. */
  public NDArray softmaxWeights(NDArray scores) {
    return pass.call("bag_softmax", scores, membership());
  }

  public NDArray mean(NDArray weights, NDArray rows) {
    return weights.matMul(rows);
  }

  /** Each column's weighted variance within each bag, without small-sample correction. */
  public NDArray variance(NDArray weights, NDArray rows) {
    return pass.call("bag_variance", weights, rows, membership());
  }

  private NDArray blocks(IntToDoubleFunction valueForSize) {
    float[] matrix = new float[sizes.length * instances];
    int start = 0;
    for (int size : sizes) {
      Arrays.fill(matrix, start, start + size, (float) valueForSize.applyAsDouble(size));
      start += instances + size;
    }
    return pass.tensor(matrix, sizes.length, instances);
  }
}
