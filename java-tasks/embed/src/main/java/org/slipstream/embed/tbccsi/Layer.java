package org.slipstream.embed.tbccsi;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A step of a head: a row of numbers per tile goes in, and {@code width} per tile come out. */
record Layer(long width, UnaryOperator<NDArray> function) {

  static Layer input(long width) {
    return new Layer(width, UnaryOperator.identity());
  }

  NDArray apply(NDArray values) {
    return function.apply(values);
  }

  Layer then(long newWidth, UnaryOperator<NDArray> next) {
    return new Layer(newWidth, values -> next.apply(apply(values)));
  }

  Layer relu() {
    return then(width, values -> values.getNDArrayInternal().relu());
  }

  Layer gelu() {
    return then(width, values -> values.getNDArrayInternal().gelu());
  }

  Layer tanh() {
    return then(width, NDArray::tanh);
  }

  /** The outputs of several layers that share an input, side by side. */
  static Layer joined(Layer... layers) {
    return new Layer(
        Arrays.stream(layers).mapToLong(Layer::width).sum(),
        values ->
            NDArrays.concat(
                new NDList(Arrays.stream(layers).map(layer -> layer.apply(values)).toList()), 1));
  }
}
