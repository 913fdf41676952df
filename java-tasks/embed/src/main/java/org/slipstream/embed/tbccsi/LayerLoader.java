package org.slipstream.embed.tbccsi;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.slipstream.core.InputException;
import org.slipstream.torch.weights.Weights;

/** Makes layers of a checkpoint's tensors. Inner widths are those of the tensors. */
final class LayerLoader {
  private static final double BATCH_NORM_EPSILON = 1e-5;

  private final Weights weights;
  private final NDManager manager;
  private final Set<String> used = new HashSet<>();

  LayerLoader(Weights weights, NDManager manager) {
    this.weights = weights;
    this.manager = manager;
  }

  Layer linear(Layer input, String name) {
    long width = rowsOf(name + ".weight");
    NDArray matrix = load(name + ".weight", width, input.width()).transpose();
    NDArray bias = load(name + ".bias", width);
    return input.then(width, values -> values.matMul(matrix).addi(bias));
  }

  Layer batchNorm(Layer input, String name) {
    long width = input.width();
    used.add(name + ".num_batches_tracked");
    NDArray deviation = load(name + ".running_var", width).add(BATCH_NORM_EPSILON).sqrt();
    NDArray scale = load(name + ".weight", width).div(deviation);
    NDArray shift = load(name + ".bias", width).sub(load(name + ".running_mean", width).mul(scale));
    return input.then(width, values -> values.mul(scale).addi(shift));
  }

  /** Feature-wise linear modulation: a scale and a shift for each domain. */
  Layer film(Layer input, String name, int domain) {
    long domains = rowsOf(name + ".gamma");
    if (domain >= domains) {
      throw new InputException(
          weights.file(), "tensor " + name + ".gamma has no row for domain " + domain);
    }
    NDArray scale = load(name + ".gamma", domains, input.width()).get(domain);
    NDArray shift = load(name + ".beta", domains, input.width()).get(domain);
    return input.then(input.width(), values -> values.mul(scale).addi(shift));
  }

  long rowsOf(String name) {
    long[] shape = weights.get(name).shape();
    return shape.length == 0 ? 1 : shape[0];
  }

  /** How many modules a list such as {@code domain_bns.0}, {@code domain_bns.1} has; at least 1. */
  int lengthOf(String list) {
    int length = 1;
    while (weights.has(list + "." + length + ".weight")) {
      length++;
    }
    return length;
  }

  /** Refuses a checkpoint that is of a larger model than was built. */
  void requireAllUsed(HeadType type) {
    for (String name : weights.names()) {
      if (!used.contains(name)) {
        throw new InputException(
            weights.file(),
            "has the tensor "
                + name
                + " of shape "
                + Arrays.toString(weights.get(name).shape())
                + ", which "
                + type
                + " has no place for");
      }
    }
  }

  private NDArray load(String name, long... shape) {
    used.add(name);
    return weights.load(manager, name, shape);
  }
}
