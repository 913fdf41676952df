package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.nn.Dense;
import org.slipstream.learn.nn.Parameter;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;

/** Two graph convolutions (Kipf and Welling, 2017) over tiles that look alike. */
final class GcnEncoder implements TileEncoder {
  private static final int LAYERS = 2;

  private record Convolution(Parameter weight, Parameter bias) {}

  private final TileEncoder input;
  private final List<Convolution> convolutions = new ArrayList<>();

  GcnEncoder(ParameterLayout layout, int features, int width, double dropout) {
    input = new OneLayer(new Dense(layout, features, width), width, dropout);
    for (int layer = 0; layer < LAYERS; layer++) {
      convolutions.add(
          new Convolution(
              layout.normal(Math.sqrt(1.0 / width), width, width), layout.constant(0, width)));
    }
  }

  @Override
  public int width() {
    return input.width();
  }

  @Override
  public NDArray encode(Pass pass, NDArray tiles, List<? extends Instances> bags) {
    TileGraph graph = TileGraph.of(pass, bags, TileGraph.Nearness.IN_FEATURES);
    NDArray x = input.encode(pass, tiles, bags);
    for (Convolution convolution : convolutions) {
      NDArray sums = pass.call("gcn_sum", x, graph.sources(), graph.targets());
      x = pass.call("linear_relu", sums, pass.get(convolution.weight), pass.get(convolution.bias));
    }
    return x;
  }
}
