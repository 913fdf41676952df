package org.slipstream.embed.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.slide.RgbImage;

/** Encoders that users bring as TorchScript or as a jar. */
class OwnEncodersTest {
  private static final String SOURCE =
      """
      import java.util.List;
      import org.slipstream.embed.TileModel;
      import org.slipstream.slide.RgbImage;

      public class CornerColour implements TileModel {
        public float[][] encode(List<RgbImage> tiles) {
          return tiles.stream()
              .map(tile -> new float[] {tile.width(), tile.rgb(0, 0)})
              .toArray(float[][]::new);
        }
      }
      """;

  @TempDir Path folder;

  private float[] encodeWhite(Path file, String network) throws IOException {
    String json =
        "{'name': 'own', 'weights': {'file': '%s'}, 'network': {%s},".formatted(file, network)
            + "'input': {'size': 32, 'mean': [0, 0.5, 1], 'std': [0.25, 0.5, 1]}}";
    Path description = Files.writeString(folder.resolve("own.json"), json.replace('\'', '"'));
    try (Encoder encoder =
        Encoder.open(EncoderCatalog.read(description), EncoderOptions.defaults())) {
      return encoder.encode(List.of(RgbImage.white(50, 50)))[0];
    }
  }

  /** The module, saved by PyTorch in training mode, is dropout and then each channel's mean. */
  @Test
  void runsTorchScriptOnNormalisedTilesInEvaluationMode() throws IOException {
    Path module = TestFiles.beside(getClass(), "channel-means.pt");
    assertThat(encodeWhite(module, "'type': 'torchscript', 'features': 3"))
        .containsExactly(new float[] {4, 1, 0}, offset(1e-5f));
    assertThatThrownBy(() -> encodeWhite(module, "'type': 'torchscript', 'features': 4"))
        .hasMessageContaining("gave 3 features for a tile, but its description says 4");
    Path text = Files.writeString(folder.resolve("text.pt"), "not a module");
    assertThatThrownBy(() -> encodeWhite(text, "'type': 'torchscript', 'features': 3"))
        .hasMessageContaining("text.pt: is not a module saved by torch.jit.save");
  }

  @Test
  void runsAClassFromAJar() throws IOException {
    Path source = Files.writeString(folder.resolve("CornerColour.java"), SOURCE);
    tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());
    tool("jar", "cf", folder + "/own.jar", "-C", folder.toString(), "CornerColour.class");
    Path jar = Path.of("own.jar");
    assertThat(encodeWhite(jar, "'type': 'jar', 'class': 'CornerColour', 'features': 2"))
        .containsExactly(32, 0xffffff);
    assertThatThrownBy(() -> encodeWhite(jar, "'type': 'jar', 'class': 'Absent', 'features': 2"))
        .hasMessageContaining("own.jar: cannot make a TileModel from the class Absent");
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
