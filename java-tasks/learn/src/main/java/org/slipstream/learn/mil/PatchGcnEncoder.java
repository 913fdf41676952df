package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.nn.Dense;
import org.slipstream.learn.nn.LayerNorm;
import org.slipstream.learn.nn.Parameter;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;

/** Patch-GCN (Chen et al., 2021): three residual graph layers over tiles that lie side by side. */
final class PatchGcnEncoder implements TileEncoder {
  private static final int LAYERS = 3;
  private static final double RESIDUAL_DROPOUT = 0.1;

  /** The generalised convolution of DeeperGCN, with softmax aggregation. */
  private record Convolution(Parameter temperature, Dense widen, LayerNorm norm, Dense narrow) {
    Convolution(ParameterLayout layout, int width) {
      this(
          layout.constant(1, 1),
          new Dense(layout, width, 2 * width),
          new LayerNorm(layout, 2 * width),
          new Dense(layout, 2 * width, width));
    }

    NDArray apply(Pass pass, NDArray x, TileGraph graph) {
      NDArray messages =
          pass.call("softmax_messages", x, pass.get(temperature), graph.sources(), graph.targets());
      NDArray hidden = norm.apply(pass, widen.apply(pass, x.add(messages)));
      return narrow.apply(pass, Activation.relu(hidden));
    }
  }

  private final TileEncoder input;
  private final List<Convolution> convolutions = new ArrayList<>();
  private final List<LayerNorm> residualNorms = new ArrayList<>();
  private final TileEncoder output;
  private final double residualDropout;

  PatchGcnEncoder(ParameterLayout layout, int features, int width, double dropout) {
    input = new OneLayer(new Dense(layout, features, width), width, dropout);
    convolutions.add(new Convolution(layout, width));
    for (int layer = 1; layer < LAYERS; layer++) {
      convolutions.add(new Convolution(layout, width));
      residualNorms.add(new LayerNorm(layout, width));
    }
    int joined = (LAYERS + 1) * width;
    output = new OneLayer(new Dense(layout, joined, joined), joined, dropout);
    residualDropout = Math.min(dropout, RESIDUAL_DROPOUT);
  }

  @Override
  public int width() {
    return output.width();
  }

  @Override
  public NDArray encode(Pass pass, NDArray tiles, List<? extends Instances> bags) {
    TileGraph graph = TileGraph.of(pass, bags, TileGraph.Nearness.ON_SLIDE);
    NDArray first = input.encode(pass, tiles, bags);
    NDArray x = convolutions.get(0).apply(pass, first, graph);
    NDList stages = new NDList(first, x);
    for (int layer = 1; layer < LAYERS; layer++) {
      NDArray change = convolutions.get(layer).apply(pass, x, graph);
      change = Activation.relu(residualNorms.get(layer - 1).apply(pass, change));
      x = pass.dropout(x.add(change), residualDropout);
      stages.add(x);
    }
    return output.encode(pass, NDArrays.concat(stages, 1), bags);
  }
}
