package org.slipstream.embed.network;

import ai.djl.Device;
import java.nio.file.Path;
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
    check(WeightFiles.open(weights));
  }

  public void check(Weights weights) {
    layout().match(weights);
  }
}
