package org.slipstream.learn.nn;

import ai.djl.ndarray.NDArray;

/** A linear map with a bias. It starts Xavier-normal, with a zero bias. */
public final class Dense {
  private final Parameter weight;
  private final Parameter bias;

  public Dense(ParameterLayout layout, int inputs, int outputs) {
    weight = layout.normal(Math.sqrt(2.0 / (inputs + outputs)), outputs, inputs);
    bias = layout.constant(0, outputs);
  }

  public NDArray apply(Pass pass, NDArray x) {
    return call(pass, "linear", x);
  }

  public NDArray relu(Pass pass, NDArray x) {
    return call(pass, "linear_relu", x);
  }

  public NDArray tanh(Pass pass, NDArray x) {
    return call(pass, "linear_tanh", x);
  }

  public NDArray sigmoid(Pass pass, NDArray x) {
    return call(pass, "linear_sigmoid", x);
  }

  private NDArray call(Pass pass, String function, NDArray x) {
    return pass.call(function, x, pass.get(weight), pass.get(bias));
  }
}
