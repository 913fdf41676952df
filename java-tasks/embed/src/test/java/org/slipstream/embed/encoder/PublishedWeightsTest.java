package org.slipstream.embed.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Json;
import org.slipstream.core.testing.TestFiles;

/** The publishers' own weights against the first features that PyTorch gave with them. */
class PublishedWeightsTest {
  @ParameterizedTest
  @ValueSource(strings = {"dinov2-small", "resnet50"})
  void featuresMatch(String name) {
    EncoderDescription description = EncoderCatalog.find(name);
    try {
      new EncoderFiles(description, null).weights();
    } catch (InputException unreachable) {
      // Only a hub that cannot be reached excuses the test; one that answers wrongly does not.
      if (!unreachable.getMessage().matches("(?s).*(could not download|HF_HUB_OFFLINE is set).*")
          || unreachable.getMessage().contains("checksum")) {
        throw unreachable;
      }
      abort("needs the weights: " + unreachable.getMessage());
    }
    float[][] expected =
        Vectors.of(Json.readTree(TestFiles.beside(getClass(), "published.json")).get(name));
    try (Encoder encoder = Encoder.open(description, EncoderOptions.defaults().withDevice("cpu"))) {
      float[] features = encoder.encode(List.of(TinyEncoders.tile(256, 256)))[0];
      float[][] first = {Arrays.copyOf(features, expected[0].length)};
      assertThat(Vectors.relativeError(first, expected)).isLessThan(1e-4);
    }
  }
}
