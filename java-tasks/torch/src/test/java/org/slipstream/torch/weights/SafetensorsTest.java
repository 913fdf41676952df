package org.slipstream.torch.weights;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.NDManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;
import org.slipstream.torch.Torch;

class SafetensorsTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void write() {
    file = folder.resolve("model.safetensors");
    Safetensors.write(
        file,
        Map.of(
            "layer.weight", StoredTensor.of(new float[] {1, 2, 3, 4, 5, 6}, 2, 3),
            "half", shorts(ElementType.F16, 0x3c00, 0xc100, 0x0001, 0x7c00),
            "brain", shorts(ElementType.BF16, 0x3f80, 0xc020)),
        Map.of("format", "pt"));
  }

  private static StoredTensor shorts(ElementType type, int... bits) {
    return new StoredTensor(
        type,
        new long[] {bits.length},
        target -> Arrays.stream(bits).forEach(value -> target.putShort((short) value)));
  }

  @Test
  void readsWhatItWrote() {
    Weights weights = Safetensors.read(file);
    assertThat(weights.metadata()).isEqualTo(Map.of("format", "pt"));
    assertThat(weights.floats("half", 4))
        .containsExactly(1, -2.5f, 0x1p-24f, Float.POSITIVE_INFINITY);
    assertThat(weights.floats("brain", 2)).containsExactly(1, -2.5f);
    try (NDManager manager = Torch.newManager()) {
      assertThat(weights.under("layer.").load(manager, "weight", 2, 3).toFloatArray())
          .containsExactly(1, 2, 3, 4, 5, 6);
      assertThat(weights.load(manager, "brain", 2).toFloatArray()).containsExactly(1, -2.5f);
    }
  }

  @Test
  void namesTheTensorAndShape() throws IOException {
    Weights weights = Safetensors.read(file);
    assertThatThrownBy(() -> weights.floats("layer.weight", 3, 2))
        .hasMessageContaining("layer.weight has shape [2, 3], but [3, 2] is needed");
    assertThatThrownBy(() -> weights.floats("layer.bias", 2))
        .hasMessageContaining("no tensor layer.bias of shape [2]");
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 1));
    assertThatThrownBy(() -> Safetensors.read(file))
        .hasMessageContainingAll("cut short", "layer.weight of shape [2, 3]");
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        file,
        folder,
        1000,
        damaged -> {
          Weights weights = Safetensors.read(damaged);
          weights.names().forEach(name -> weights.floats(name, weights.get(name).shape()));
        });
  }
}
