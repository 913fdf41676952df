package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import java.util.List;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.nn.Dense;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;

/** Maps each tile's features to a row of {@link #width} values. */
interface TileEncoder {
  int width();

  NDArray encode(Pass pass, NDArray tiles, List<? extends Instances> bags);

  static TileEncoder of(Architecture shape, ParameterLayout layout, int features) {
    return switch (shape.encoder()) {
      case NONE -> new Unchanged(features);
      case DENSE ->
          new OneLayer(new Dense(layout, features, shape.width()), shape.width(), shape.dropout());
      case GCN -> new GcnEncoder(layout, features, shape.width(), shape.dropout());
      case PATCH_GCN -> new PatchGcnEncoder(layout, features, shape.width(), shape.dropout());
      case TRANSFORMER, WAGNER, PROBABILITIES ->
          throw new IllegalArgumentException(shape.encoder() + " does its own pooling");
    };
  }

  /** Passes the features on. */
  record Unchanged(int width) implements TileEncoder {
    @Override
    public NDArray encode(Pass pass, NDArray tiles, List<? extends Instances> bags) {
      return tiles;
    }
  }

  /** A linear map, ReLU and dropout. */
  record OneLayer(Dense layer, int width, double dropout) implements TileEncoder {
    @Override
    public NDArray encode(Pass pass, NDArray tiles, List<? extends Instances> bags) {
      return pass.dropout(layer.relu(pass, tiles), dropout);
    }
  }
}
