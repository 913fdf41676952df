package org.slipstream.embed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.embed.TileModel;
import org.slipstream.embed.encoder.TinyEncoders;
import org.slipstream.embed.store.TwoToneSlides;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.Safetensors;

class PublishedEncodersTest {
  @TempDir Path folder;

  /** Calls the darker half of a two-tone slide tumour. */
  public static final class DarkIsTumour implements TileModel {
    @Override
    public float[][] encode(List<RgbImage> tiles) {
      return tiles.stream()
          .map(
              tile ->
                  (tile.rgb(0, 0) >> 16 & 0xff) < 0xc0 ? new float[] {0, 1} : new float[] {1, 0})
          .toArray(float[][]::new);
    }
  }

  private static CommandRun run(Object... arguments) {
    return CommandRun.of(EmbedMain.CLI, arguments);
  }

  private Path describe(String name, String keys) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".json"),
        ("{'name': '" + name + "', " + keys + "}").replace('\'', '"'));
  }

  private CommandRun embed(Path encoder, String corners) throws IOException {
    return run(
        "embed",
        "--slide",
        TwoToneSlides.write(folder.resolve("a.tiff"), 1),
        "--tiles",
        Files.writeString(folder.resolve("tiles.csv"), "x,y\n" + corners.replace(' ', '\n')),
        "--encoder",
        encoder,
        "--weights",
        folder,
        "--output",
        folder.resolve("a.arrow"));
  }

  @Test
  void nothingIsFetchedBeforeTheTermsAreAccepted() {
    CommandRun run = run("download-model-weights", "--model", "wagner2023", "--outdir", folder);
    run.assertRefused("ctranspath.pth", "drive.google.com", "--accept-terms");
    assertThat(run.out()).contains("MIT", "non-commercial");
    assertThat(folder).isEmptyDirectory();
    run("download-model-weights", "--encoder", "idars")
        .assertRefused("never fetched unasked", "no licence");
    run("download-model-weights", "--encoder", "retccl")
        .assertRefused("best_ckpt.pth", "--weights");
  }

  @Test
  void theAuthorsNameNeedsTheirChecksumAndACopyIsCalledUnverified() throws IOException {
    Path encoder = describe("small", "'base': 'ctranspath', 'network': {'width': 24}");
    Safetensors.write(
        folder.resolve("ctranspath.safetensors"), TinyEncoders.tensors("ctranspath"), Map.of());
    assertThat(embed(encoder, "256,256").assertSucceeded().err()).contains("not verified");

    Checkpoints.write(folder.resolve("ctranspath.pth"), TinyEncoders.tensors("ctranspath"));
    embed(encoder, "256,256").assertRefused("ctranspath.pth", "not the authors' file");
    run("download-model-weights", "--encoder", encoder, "--weights", folder)
        .assertRefused("SHA-256");
  }

  @Test
  void onlyTilesThatTouchTumourAreEmbedded() throws IOException {
    Files.writeString(folder.resolve("empty.jar"), "");
    describe(
        "dark",
        "'tile_size': 256, 'weights': {'file': 'empty.jar'}, 'input': {}, 'network': {'type': 'jar', 'features': 2, 'class': '"
            + DarkIsTumour.class.getName()
            + "'}");
    Path encoder =
        describe(
            "filtered", "'base': 'colour-texture', 'tile_size': 200, 'tumour_filter': 'dark.json'");
    int border = TwoToneSlides.BORDER;
    embed(encoder, "%d,300 %d,300 %d,300".formatted(border - 200, border - 199, border + 1))
        .assertSucceeded();
    TileFeatures features = TileFeatures.read(folder.resolve("a.arrow"));
    assertThat(features.x()).containsExactly(border - 199, border + 1);
    assertThat(features.space().recipe()).contains("in tumour by", "DarkIsTumour");
    embed(encoder, "300,300").assertRefused("a.tiff", "no tumour tiles");
  }
}
