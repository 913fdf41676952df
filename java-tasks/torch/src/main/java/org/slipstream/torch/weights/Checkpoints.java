package org.slipstream.torch.weights;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.slipstream.core.numpy.Npy;

/**
 * Reads and writes the files of {@code torch.save}, without LibTorch and without running anything
 * in them. Tensors stay in the mapped file until they are wanted.
 */
public final class Checkpoints {
  /** The name given to the tensor of a file that holds nothing else. */
  public static final String BARE_TENSOR = "tensor";

  private Checkpoints() {}

  /**
   * Every tensor, with the keys of nested dictionaries joined by dots. Text and numbers become the
   * metadata. For a model's weights, see {@link WeightFiles#open}.
   */
  public static Weights read(Path file) {
    return CheckpointReader.read(file, List.of(), Npy.vocabulary());
  }

  /**
   * Writes a state dictionary, in the map's order, that {@code torch.load} takes as weights only.
   */
  public static void write(Path file, Map<String, StoredTensor> tensors) {
    CheckpointWriter.write(file, tensors);
  }
}
