package org.slipstream.learn.nn;

import ai.djl.ndarray.NDArray;

/** Normalises each row, then scales and shifts its columns. */
public final class LayerNorm {
  private final Parameter scale;
  private final Parameter shift;

  public LayerNorm(ParameterLayout layout, int width) {
    scale = layout.constant(1, width);
    shift = layout.constant(0, width);
  }

  public NDArray apply(Pass pass, NDArray x) {
    return pass.call("layer_norm", x, pass.get(scale), pass.get(shift));
  }
}
