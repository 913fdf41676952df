package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.learn.nn.Dense;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;

/** The layers from a pooled bag to the outputs. */
final class Head {
  private final Architecture shape;
  private final List<Dense> hidden = new ArrayList<>();
  private final Dense output;

  Head(Architecture shape, ParameterLayout layout, int inputs, int outputs) {
    this.shape = shape;
    int width = inputs;
    for (int layer = 0; layer < shape.headLayers(); layer++) {
      hidden.add(new Dense(layout, width, shape.headWidth()));
      width = shape.headWidth();
    }
    output = new Dense(layout, width, outputs);
  }

  NDArray apply(Pass pass, NDArray pooled) {
    NDArray x = pooled;
    for (Dense layer : hidden) {
      boolean last = layer == hidden.get(hidden.size() - 1);
      x =
          switch (last ? shape.headActivation() : Architecture.HeadActivation.RELU) {
            case RELU -> layer.relu(pass, x);
            case TANH -> layer.tanh(pass, x);
            case IDENTITY -> layer.apply(pass, x);
          };
      x = pass.dropout(x, shape.dropout());
    }
    return output.apply(pass, x);
  }
}
