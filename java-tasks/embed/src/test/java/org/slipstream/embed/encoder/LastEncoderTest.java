package org.slipstream.embed.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.embed.Precision;
import org.slipstream.torch.weights.Safetensors;

class LastEncoderTest {
  @Test
  void keepsTheEncoderUntilItsWeightsOrOptionsChange(@TempDir Path folder) {
    Path file = TinyEncoders.write(folder, "resnet18");
    EncoderOptions options = EncoderOptions.defaults().withDevice("cpu");
    Encoder first = lent(file, options);
    assertThat(lent(file, options)).isSameAs(first);

    Safetensors.write(
        folder.resolve(TinyEncoders.WEIGHTS), TinyEncoders.tensors("resnet18"), Map.of("a", "b"));
    Encoder second = lent(file, options);
    assertThat(second).isNotSameAs(first);
    assertThatThrownBy(() -> first.encode(List.of())).hasMessageContaining("closed");
    assertThat(lent(file, options.withPrecision(Precision.BF16))).isNotSameAs(second);
  }

  private static Encoder lent(Path description, EncoderOptions options) {
    return LastEncoder.use(EncoderCatalog.read(description), options, encoder -> encoder);
  }
}
