package org.slipstream.torch.weights;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.io.ByteCursor;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.pickle.Vocabulary;

/** Opens a model's weights, whichever way they were saved. */
public final class WeightFiles {
  private static final String LFS_POINTER = "version https://git-lfs";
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
    return open(file, Npy.vocabulary());
  }

  /**
   * Also opens a pickled module or fastai learner, as some authors publish. Its classes are not
   * loaded: the tensors are taken from their attributes, under a state dictionary's names.
   */
  public static Weights openPublished(Path file) {
    return open(file, Vocabulary.ofInertObjects());
  }

  private static Weights open(Path file, Vocabulary vocabulary) {
    Weights weights =
        CheckpointReader.isCheckpoint(file)
            ? CheckpointReader.read(file, MODEL_ENTRIES, vocabulary)
            : Safetensors.read(requireSafetensors(file));
    for (String prefix : WRAPPER_PREFIXES) {
      if (weights.names().stream().allMatch(name -> name.startsWith(prefix))) {
        weights = weights.under(prefix);
      }
    }
    return weights;
  }

  /** Safetensors start with eight bytes of length, and then JSON. */
  private static Path requireSafetensors(Path file) {
    try (ByteCursor in = ByteCursor.open(file)) {
      String start =
          StandardCharsets.ISO_8859_1
              .decode(in.slice(Math.min(in.remaining(), LFS_POINTER.length())))
              .toString();
      if (start.equals(LFS_POINTER)) {
        throw new InputException(
            file, "is a Git LFS pointer, not the weights; fetch them with 'git lfs pull'");
      }
      if (!start.startsWith("{", Long.BYTES)) {
        throw new InputException(file, "is neither a PyTorch checkpoint nor a safetensors file");
      }
      return file;
    }
  }
}
