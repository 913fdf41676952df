package org.slipstream.embed.network;

import ai.djl.Device;
import java.nio.file.Path;
import java.util.Map;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.torch.weights.WeightFiles;
import org.slipstream.torch.weights.Weights;

/** An architecture that is built here from a file's named tensors. */
public abstract class Network implements Architecture {
  Network() {}

  abstract Layout layout();

  /** Loads tensors that need not all come from one file. */
  public abstract TileModel load(Weights weights, Device device, Precision precision);

  @Override
  public TileModel load(Path weights, Device device, Precision precision) {
    return load(WeightFiles.open(weights), device, precision);
  }

  @Override
  public void check(Path weights) {
    layout().match(WeightFiles.open(weights));
  }

  /** The names and shapes that a weight file must hold. */
  public Map<String, long[]> tensors() {
    return layout().shapes();
  }
}
