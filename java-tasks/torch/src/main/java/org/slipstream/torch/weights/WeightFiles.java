package org.slipstream.torch.weights;

import java.nio.file.Path;
import java.util.List;

/** Opens a model's weights, whichever way they were saved. */
public final class WeightFiles {
  private static final List<String> MODEL_ENTRIES =
      List.of("state_dict", "model_state_dict", "model");
  private static final List<String> WRAPPER_PREFIXES = List.of("module.", "_orig_mod.");

  private WeightFiles() {}

  /**
   * Opens a safetensors file or a PyTorch checkpoint, told apart by content. Of a training
   * checkpoint only the model's entry is kept, and the prefixes that parallel training and
   * compiling add to all names are dropped.
   */
  public static Weights open(Path file) {
    Weights weights =
        CheckpointReader.isCheckpoint(file)
            ? CheckpointReader.read(file, MODEL_ENTRIES)
            : Safetensors.read(file);
    for (String prefix : WRAPPER_PREFIXES) {
      if (weights.names().stream().allMatch(name -> name.startsWith(prefix))) {
        weights = weights.under(prefix);
      }
    }
    return weights;
  }
}
