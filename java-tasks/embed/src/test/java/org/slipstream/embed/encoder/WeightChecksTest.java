package org.slipstream.embed.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.StoredTensor;

class WeightChecksTest {
  @TempDir Path folder;
  private final Map<String, StoredTensor> tensors = TinyEncoders.tensors("uni");
  private EncoderDescription description;

  @BeforeEach
  void describe() {
    description = EncoderCatalog.read(TinyEncoders.write(folder, "uni"));
  }

  private float[] featuresWith(Map<String, StoredTensor> stored) {
    Path file = folder.resolve("other.pt");
    Checkpoints.write(file, stored);
    try (Encoder encoder = Encoder.open(description, EncoderOptions.defaults().withWeights(file))) {
      return encoder.encode(List.of(TinyEncoders.tile(224, 224)))[0];
    }
  }

  private Map<String, StoredTensor> under(String... prefixes) {
    Map<String, StoredTensor> wrapped = new HashMap<>();
    for (String prefix : prefixes) {
      tensors.forEach((name, tensor) -> wrapped.put(prefix + name, tensor));
    }
    return wrapped;
  }

  @Test
  void namesEveryKindOfMismatchAtOnce() {
    tensors.remove("blocks.1.ls2.gamma");
    tensors.put("norm.bias", StoredTensor.of(new float[3], 3));
    tensors.put("reg_token", StoredTensor.of(new float[48], 1, 2, 24));
    assertThatThrownBy(() -> featuresWith(tensors))
        .hasMessageContainingAll(
            "other.pt",
            "blocks.1.ls2.gamma of shape [24] is missing",
            "norm.bias of shape [3] should have shape [24]",
            "reg_token of shape [1, 2, 24] is not part of this network");
  }

  @Test
  void findsANetworkInsideAWrapperButNeverGuessesBetweenTwo() {
    assertThat(featuresWith(under("student.backbone."))).isEqualTo(featuresWith(tensors));
    assertThatThrownBy(() -> featuresWith(under("student.", "teacher.")))
        .hasMessageContainingAll("prefix", "student.", "teacher.");
  }

  @Test
  void refusesFeaturesThatAreNotNumbers() {
    float[] values = new float[24];
    values[3] = Float.NaN;
    tensors.put("norm.bias", StoredTensor.of(values, 24));
    assertThatThrownBy(() -> featuresWith(tensors)).hasMessageContaining("not a finite number");
  }
}
