package org.slipstream.embed.tbccsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipstream.core.io.Json;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.Torch;
import org.slipstream.torch.weights.StoredTensor;
import org.slipstream.torch.weights.Weights;

class HeadTest {
  private static List<Head> load(
      HeadType type, Map<String, StoredTensor> tensors, NDManager manager) {
    Weights weights = new Weights(Path.of("head.pth"), tensors, Map.of());
    return Head.load(type, weights, ModelConfig.builtIn(type).backbone().width(), manager);
  }

  @ParameterizedTest
  @EnumSource(HeadType.class)
  void givesTheLogitsOfTbccsisOwnClass(HeadType type) {
    ModelConfig config = ModelConfig.builtIn(type);
    float[][] expected =
        Json.mapper().convertValue(Noise.reference(type).get("logits"), float[][].class);
    try (NDManager manager = Torch.newManager()) {
      NDArray input =
          config
              .backbone()
              .toTensor(
                  Noise.values("tokens", config.backbone().isResNet() ? 2048 : 12 * 1280, 4, 0),
                  manager);
      List<Head> heads = load(type, Noise.head(type, 1280), manager);
      assertThat(heads).hasSameSizeAs(expected);
      for (int domain = 0; domain < expected.length; domain++) {
        Head head = heads.get(domain);
        assertThat(head.logits().apply(head.pooling().apply(input)).toFloatArray())
            .hasSize(config.outputWidth())
            .containsExactly(expected[domain], within(2e-5f));
      }
    }
  }

  @Test
  void anotherModelsCheckpointIsRefusedByTensorAndShape() {
    try (NDManager manager = Torch.newManager()) {
      assertThatThrownBy(
              () ->
                  load(
                      HeadType.VIRCHOW2_MULTIHEAD_V2,
                      Noise.head(HeadType.VIRCHOW2_MULTIHEAD_V3, 1280),
                      manager))
          .hasMessageContainingAll("head.pth", "tcell_specific_latent.0.weight", "[64, 128]");
      Map<String, StoredTensor> larger = Noise.head(HeadType.MAC_LINEAR, 1280);
      larger.put("extra.bias", Noise.tensor("", 3));
      assertThatThrownBy(() -> load(HeadType.MAC_LINEAR, larger, manager))
          .hasMessageContainingAll("extra.bias", "[3]");
    }
  }

  @Test
  void theEightViewsAreAllDifferentAndClosedUnderTurning() {
    RgbImage square = new RgbImage(2, 2, "aaabbbcccddd".getBytes(StandardCharsets.US_ASCII));
    assertThat(viewsOf(square)).hasSize(8).isEqualTo(viewsOf(Dihedral.view(square, 5)));
  }

  private static Set<ByteBuffer> viewsOf(RgbImage square) {
    return IntStream.range(0, Dihedral.VIEWS)
        .mapToObj(view -> ByteBuffer.wrap(Dihedral.view(square, view).pixels()))
        .collect(Collectors.toSet());
  }
}
