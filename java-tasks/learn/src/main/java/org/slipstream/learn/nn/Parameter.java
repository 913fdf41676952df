package org.slipstream.learn.nn;

import ai.djl.ndarray.types.Shape;

/** One tensor's place in a network's flat array of weights. */
public record Parameter(int offset, Shape shape) {
  int size() {
    return (int) shape.size();
  }
}
