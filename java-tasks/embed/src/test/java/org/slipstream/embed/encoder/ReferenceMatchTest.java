package org.slipstream.embed.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.djl.Device;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.embed.network.Network;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.torch.weights.StoredTensor;
import org.slipstream.torch.weights.Weights;

/** Every built-in encoder against what its reference implementation gave in PyTorch. */
class ReferenceMatchTest {
  private static final List<RgbImage> TILES =
      List.of(TinyEncoders.tile(256, 256), TinyEncoders.tile(190, 150));
  private static final EncoderOptions CPU = EncoderOptions.defaults().withDevice("cpu");
  private static final double ROUNDING = 2e-5;

  @TempDir Path folder;

  static Stream<String> encoders() {
    return Stream.concat(
        EncoderCatalog.builtIn().stream()
            .filter(EncoderDescription::needsWeights)
            .map(EncoderDescription::name),
        Stream.of("musk-two-scales"));
  }

  private EncoderDescription tiny(String name) {
    return EncoderCatalog.read(TinyEncoders.write(folder, name));
  }

  private static double errorOf(String name, float[][] features) {
    return Vectors.relativeError(
        features, Vectors.of(TinyEncoders.reference(name).get("features")));
  }

  @ParameterizedTest
  @MethodSource("encoders")
  void featuresMatch(String name) {
    try (Encoder encoder = Encoder.open(tiny(name), CPU)) {
      assertThat(errorOf(name, encoder.encode(TILES))).isLessThan(ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("encoders")
  void namesAndShapesMatchAtFullSize(String name) {
    EncoderDescription description = EncoderCatalog.find(name.replace("-two-scales", ""));
    Network network = (Network) description.architecture();
    Map<String, StoredTensor> tensors =
        TinyEncoders.shapesOnly(TinyEncoders.reference(name).get("full_shapes"));
    Weights weights = new Weights(Path.of(name), tensors, Map.of());
    network.check(weights);
    description.text().ifPresent(text -> text.tower().check(weights));

    Weights tiny = new Weights(Path.of(name), TinyEncoders.tensors(name), Map.of());
    assertThatThrownBy(() -> network.check(tiny)).hasMessageContaining("should have shape");
  }

  /** A GPU takes whole batches through the same network code. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "resnet50",
        "ctranspath",
        "idars",
        "uni2",
        "conch",
        "musk-two-scales",
        "midnight-12k"
      })
  void aBatchMatchesToo(String name) {
    EncoderDescription description = tiny(name);
    List<RgbImage> inputs = TILES.stream().map(description.input()::apply).toList();
    try (TileModel model =
        description
            .architecture()
            .load(folder.resolve(TinyEncoders.WEIGHTS), Device.cpu(), Precision.FP32)) {
      assertThat(errorOf(name, model.encode(inputs))).isLessThan(ROUNDING);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "resnet50, INT8, 0.05",
    "resnet18, INT8, 0.05",
    "dinov2-small, INT8, 0.05",
    "virchow2, INT8, 0.05",
    "musk, INT8, 0.05",
    "plip, INT8, 0.05",
    "ctranspath, INT8, 0.05",
    "ctranspath, BF16, 0.03",
    "resnet18, FP16, 0.005",
    "hibou-b, FP16, 0.005",
    "resnet18, BF16, 0.03",
    "plip, BF16, 0.03"
  })
  void reducedPrecisionComesCloseAndIsRecorded(String name, Precision precision, double most) {
    assumeTrue(precision != Precision.INT8 || System.getProperty("os.arch").equals("amd64"));
    try (Encoder encoder = Encoder.open(tiny(name), CPU.withPrecision(precision))) {
      assertThat(errorOf(name, encoder.encode(TILES))).isBetween(ROUNDING, most);
      assertThat(encoder.recipe()).endsWith("; " + precision);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"conch", "musk", "musk-two-scales", "plip"})
  void textTowersMatch(String name) {
    JsonNode reference = TinyEncoders.reference(name);
    EncoderDescription description = tiny(name);
    try (TextEncoder text = TextEncoder.open(description, CPU);
        Encoder encoder = Encoder.open(description, CPU)) {
      float[][] prompts = text.embed(List.of("an image of tumor", "stroma"));
      assertThat(Vectors.relativeError(prompts, Vectors.of(reference.get("text"))))
          .isLessThan(ROUNDING);
      assertThat(text.scale())
          .isCloseTo(reference.get("scale").asDouble(), withinPercentage(0.001));

      FeatureSpace space = encoder.space(new TileGeometry(0.5, 0.5, 256, 256));
      float[][] projected =
          Stream.of(Vectors.of(reference.get("features")))
              .map(features -> text.project(space, features))
              .toArray(float[][]::new);
      assertThat(Vectors.relativeError(projected, Vectors.of(reference.get("projected"))))
          .isLessThan(ROUNDING);

      FeatureSpace other = new FeatureSpace(name, "weights 0123", 0.5, 256, space.dimension());
      assertThatThrownBy(() -> text.project(other, new float[space.dimension()]))
          .hasMessageContaining("cannot be matched");
    }
  }
}
