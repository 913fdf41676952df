package org.slipstream.embed.network;

import ai.djl.Device;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.Script;
import org.slipstream.torch.Torch;

/** A user's TorchScript module from normalised [tile, channel, y, x] to [tile, feature]. */
final class TorchScriptFile implements Architecture {
  private final Preprocessing input;
  private final int dimension;

  TorchScriptFile(Settings settings, Preprocessing input) {
    this.input = input;
    dimension = settings.integer("features", 1, MOST_FEATURES);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public String recipe() {
    return "torchscript";
  }

  @Override
  public TileModel load(Path weights, Device device, Precision precision) {
    if (precision != Precision.FP32) {
      throw new InputException(weights, "TorchScript runs as it was saved, so not as " + precision);
    }
    try {
      return new Loaded(weights, Script.load(weights, device), device);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(weights, problem);
    } catch (EngineException problem) {
      throw refusal(weights, "is not a module saved by torch.jit.save", problem);
    }
  }

  /** LibTorch puts a TorchScript traceback before the cause, and C++ frames after it. */
  private static InputException refusal(Path file, String what, RuntimeException problem) {
    String message = String.valueOf(problem.getMessage()).split("\nException raised from")[0];
    List<String> lines = message.strip().lines().toList();
    String cause = lines.isEmpty() ? "" : ": " + lines.get(lines.size() - 1);
    return new InputException(file + ": " + what + cause, problem);
  }

  private final class Loaded implements TileModel {
    private final Path file;
    private final Script module;
    private final Device device;
    private final Script normaliser =
        Script.compileForInference(Script.source(Kernels.class, "common.jit"));

    Loaded(Path file, Script module, Device device) {
      this.file = file;
      this.module = module;
      this.device = device;
    }

    @Override
    public float[][] encode(List<RgbImage> tiles) {
      try (NDManager manager = Torch.newManager(device)) {
        NDArray images =
            normaliser.tensor(
                manager, "normalise_planar", Kernels.pixels(manager, tiles), input.scaleAndShift());
        return Kernels.rows(module.tensor(manager, "forward", images));
      } catch (RuntimeException problem) {
        throw Torch.isOutOfMemory(problem)
            ? problem
            : refusal(
                file, "does not turn tiles of " + input.size() + " px into one tensor", problem);
      }
    }

    @Override
    public void close() {
      module.close();
      normaliser.close();
    }
  }
}
