package org.slipstream.torch.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.InputException;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.TestFiles;

/** The resources were saved by PyTorch 2.7. */
class CheckpointsTest {
  @TempDir Path folder;

  private static Path resource(String name) {
    return TestFiles.beside(CheckpointsTest.class, name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"training.pt", "training-legacy.pt"})
  void readsTheModelOfATrainingCheckpoint(String name) {
    Weights weights = WeightFiles.open(resource(name));
    assertThat(weights.names()).containsExactly("w", "transposed", "row", "half", "brain", "steps");
    for (String tensor : List.of("w", "half", "brain")) {
      assertThat(weights.floats(tensor, 2, 3)).containsExactly(0, 1, 2, 3, 4, 5);
    }
    assertThat(weights.floats("transposed", 3, 2)).containsExactly(0, 3, 1, 4, 2, 5);
    assertThat(weights.floats("row", 3)).containsExactly(3, 4, 5);
    assertThat(weights.floats("steps")).containsExactly(7);
    assertThat(weights.metadata()).containsEntry("epoch", "3");
    assertThat(Checkpoints.read(resource(name)).names()).contains("optimizer.state.0.m");
  }

  @Test
  void readsABareTensor() {
    assertThat(Checkpoints.read(resource("bare.pt")).floats(Checkpoints.BARE_TENSOR, 2, 3))
        .endsWith(5);
  }

  @Test
  void saysWhatAFileWithoutWeightsIs() throws IOException {
    Path pointer =
        Files.writeString(
            folder.resolve("a.model"), "version https://git-lfs.github.com/spec/v1\n");
    assertThatThrownBy(() -> WeightFiles.open(pointer)).hasMessageContaining("git lfs pull");
    Path page = Files.writeString(folder.resolve("b.model"), "<html>");
    assertThatThrownBy(() -> WeightFiles.open(page))
        .hasMessageContaining("neither a PyTorch checkpoint");
  }

  @Test
  void refusesAPickledModule() {
    assertThatThrownBy(() -> Checkpoints.read(resource("whole-module.pt")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("torch.nn.modules.linear.Identity", "state_dict");
  }

  @Test
  void keepsALayerThatIsNamedModel() {
    Map<String, StoredTensor> tensors = new LinkedHashMap<>();
    tensors.put("model.weight", StoredTensor.of(new float[] {1, 2, 3, 4}, 2, 1, 2));
    tensors.put("empty", StoredTensor.of(new float[0], 0, 3));
    Path file = folder.resolve("a.pt");
    Checkpoints.write(file, tensors);
    Weights weights = WeightFiles.open(file);
    assertThat(weights.floats("model.weight", 2, 1, 2)).containsExactly(1, 2, 3, 4);
    assertThat(weights.floats("empty", 0, 3)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"training.pt", "training-legacy.pt"})
  void damagedFilesAreReadOrRefused(String name) throws IOException {
    Mutations.assertReadOrRefused(
        resource(name), folder, 400, file -> WeightFiles.open(file).floats("transposed", 3, 2));
  }

  /** fastai exported this learner, with its data loaders, around a made-up network. */
  @Test
  void takesOnlyTheNetworkOfALearner() throws IOException {
    Weights weights = WeightFiles.openPublished(resource("learner.pkl"));
    assertThat(weights.names())
        .containsExactly(
            "encoder.0.weight",
            "encoder.0.bias",
            "head.0.weight",
            "head.0.bias",
            "head.0.running_mean",
            "head.0.running_var",
            "head.0.num_batches_tracked");
    assertThat(weights.floats("encoder.0.weight", 2, 3)).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(weights.metadata()).isEmpty();
    Mutations.assertReadOrRefused(resource("learner.pkl"), folder, 200, WeightFiles::openPublished);
  }
}
