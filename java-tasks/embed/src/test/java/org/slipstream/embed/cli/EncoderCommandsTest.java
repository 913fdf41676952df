package org.slipstream.embed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.core.io.Json;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.encoder.TinyEncoders;
import org.slipstream.embed.store.TwoToneSlides;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.stain.SlideStain;
import org.slipstream.slide.stain.StainMethod;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

/** embed, embed-text, download-model-weights and list-tile-models as whole commands. */
class EncoderCommandsTest {
  private static final RgbImage SLIDE = TinyEncoders.tile(600, 300);

  @TempDir Path folder;
  private Path slide;
  private Path tiles;
  private Path output;

  @BeforeEach
  void writeSlide() throws IOException {
    slide = folder.resolve("slide.png");
    Pictures.write(slide, SLIDE);
    tiles = Files.writeString(folder.resolve("tiles.csv"), "x,y\n300,20\n0,0\n10,40\n344,44\n");
    output = folder.resolve("out/features.arrow");
  }

  private static CommandRun run(Object... arguments) {
    return CommandRun.of(EmbedMain.CLI, arguments);
  }

  private CommandRun embed(Object encoder, Object... more) {
    Stream<Object> usual =
        Stream.of("embed", "--slide", slide, "--tiles", tiles, "--output", output, "--mpp", 0.5);
    return run(
        Stream.of(usual, Stream.of("--encoder", encoder), Stream.of(more))
            .flatMap(s -> s)
            .toArray());
  }

  private Path tiny(String name) {
    return TinyEncoders.write(folder.resolve(name), name);
  }

  @Test
  void aSlidesTileAndItsImageGiveTheSameFeatures() throws IOException {
    Path encoder = tiny("uni");
    embed(encoder).assertSucceeded();
    TileFeatures features = TileFeatures.read(output);
    assertThat(features.x()).containsExactly(300, 0, 10, 344);
    assertThat(features.y()).containsExactly(20, 0, 40, 44);
    assertThat(features.space().tileSize()).isEqualTo(256);

    RgbImage first = RgbImage.black(256, 256);
    first.paste(SLIDE, -300, -20);
    Pictures.write(folder.resolve("images/class a/1.png"), first);
    Files.writeString(folder.resolve("images/._1.png"), "hidden files are not tiles");
    Path table = folder.resolve("images.csv");
    run("embed", "--tiles", folder.resolve("images"), "--encoder", encoder, "--output", table)
        .assertSucceeded();
    String values =
        Arrays.toString(Arrays.copyOf(features.values(), 24)).replaceAll("[\\[\\] ]", "");
    assertThat(Files.readAllLines(table)).hasSize(2).endsWith("class a/1.png," + values);
  }

  @ParameterizedTest
  @CsvSource({"dinov2-small, fp32", "resnet50, fp32", "resnet18, int8"})
  void theThreadCountChangesNoByte(String name, String precision) throws IOException {
    assumeTrue(!precision.equals("int8") || System.getProperty("os.arch").equals("amd64"));
    Path encoder = tiny(name);
    embed(encoder, "--threads", 1, "--precision", precision).assertSucceeded();
    byte[] alone = Files.readAllBytes(output);
    embed(encoder, "--threads", 3, "--precision", precision).assertSucceeded();
    assertThat(output).hasBinaryContent(alone);
  }

  @Test
  void storedGeometryWinsOverTheEncodersAndIsNeverContradicted() {
    new TileList(new TileGeometry(0.5, 1, 64, 128), new int[] {0}, new int[] {0}).write(tiles);
    embed("colour-texture").assertSucceeded();
    assertThat(TileFeatures.read(output).tileExtent()).isEqualTo(128);
    embed("colour-texture", "--size", 224).assertRefused("tiles.json", "--tile-size 64, not 224");
  }

  @Test
  void refusesAndWritesNothing() throws IOException {
    embed("dinov2-smal").assertRefused("did you mean dinov2-small?");
    embed("colour-texture", "--precision", "int8").assertRefused("cannot run as int8");
    embed("colour-texture", "--device", "tpu").assertRefused("not a device");
    embed("colour-texture", "--batch-size", 0).assertRefused("batch size");
    embed("uni", "--weights", folder).assertRefused("has no pytorch_model.bin for uni");
    run("embed", "--tiles", tiles, "--output", output).assertRefused("--slide");
    Files.writeString(tiles, "x,y\n0,0\n9000,0\n");
    embed("colour-texture").assertRefused("9000", "outside");
    Files.writeString(tiles, "x,y\n");
    embed("colour-texture").assertRefused("no tiles");
    Files.writeString(folder.resolve("z.png"), "\u0089PNG");
    run("embed", "--tiles", folder, "--encoder", "colour-texture", "--output", output)
        .assertRefused("z.png");
    assertThat(output.getParent()).isEmptyDirectory();
  }

  @Test
  void anExportedFolderServesAloneAndIsChecked() throws IOException {
    Path encoder = tiny("uni");
    Path offline = folder.resolve("offline");
    for (int twice = 0; twice < 2; twice++) {
      run("download-model-weights", "--encoder", encoder, "--output", offline).assertSucceeded();
    }
    assertThat(offline.toFile().list()).containsExactlyInAnyOrder("encoder.json", "weights.bin");
    assertThat(Json.readTree(offline.resolve("encoder.json")).get("tile_size").asInt())
        .isEqualTo(256);
    Files.delete(encoder.resolveSibling(TinyEncoders.WEIGHTS));
    embed(encoder, "--weights", offline).assertSucceeded();

    embed("uni", "--weights", offline).assertRefused("holds the encoder test-uni, not uni");
    Path weights = offline.resolve(TinyEncoders.WEIGHTS);
    byte[] bytes = Files.readAllBytes(weights);
    bytes[bytes.length - 4] ^= 1;
    Files.write(weights, bytes);
    embed(encoder, "--weights", offline).assertRefused("checksum");
  }

  @Test
  void oneBadEncoderDoesNotStopTheOthersDownload() {
    Path weights = tiny("phikon").resolveSibling(TinyEncoders.WEIGHTS);
    run(
            "download-model-weights",
            "--model",
            "phikon",
            "--model",
            "colour-texture",
            "--weights",
            weights,
            "--output",
            folder)
        .assertRefused("do not fit", "should have shape [768]");
    assertThat(folder.resolve("colour-texture/encoder.json")).exists();
    assertThat(folder.resolve("phikon/encoder.json")).doesNotExist();
  }

  @Test
  void listsWhatIsReady() throws IOException {
    Files.createFile(Files.createDirectory(folder.resolve("uni2")).resolve("pytorch_model.bin"));
    assertThat(run("list-tile-models", "--weights", folder).assertSucceeded().out())
        .containsPattern("\nuni2 +1536 +256 +0.5 +no +ready")
        .containsPattern("\nconch +512 +512 +0.5 +yes +gated");
  }

  @Test
  void embedsText() throws IOException {
    Path plip = tiny("plip");
    Path table = folder.resolve("text.csv");
    run("embed-text", "--model", plip, "--prompt", "Tumor", "--prompt", "tumor", "--output", table)
        .assertSucceeded();
    List<String> lines = Files.readAllLines(table);
    assertThat(lines.get(0)).startsWith("prompt,f0,").endsWith(",f15");
    assertThat(lines.get(1)).startsWith("Tumor,").isEqualToIgnoringCase(lines.get(2));

    run("embed-text", "--model", plip, "--prompt", "fat ".repeat(76), "--output", output)
        .assertRefused("78 tokens", "up to 77");
    run("embed-text", "--model", plip, "--prompt", " ", "--output", output).assertRefused("empty");
    run("embed-text", "--model", "uni", "--prompt", "fat", "--output", output)
        .assertRefused("no text tower");
    Files.delete(plip.resolveSibling("tokenizer.json"));
    run("embed-text", "--model", plip, "--prompt", "fat", "--output", output)
        .assertRefused("need the file tokenizer.json");
  }

  @ParameterizedTest
  @EnumSource(names = {"MACENKO", "REINHARD"})
  void theStainIsEstimatedOnceAppliedBeforeTheEncoderAndRecorded(StainMethod method) {
    slide = TwoToneSlides.write(folder.resolve("a.tiff"), 1);
    TileRecipe recipe = TileRecipe.PLAIN.with("max_tiles", "2");
    TileList list =
        new TileList(
                new TileGeometry(0.5, 0.5, 256, 256), new int[] {256, 1024}, new int[] {256, 256})
            .withRecipe(recipe);
    list.write(tiles);
    embed("colour-texture").assertSucceeded();
    TileFeatures plain = TileFeatures.read(output);
    embed("colour-texture", "--stain", method).assertSucceeded();
    TileFeatures normalised = TileFeatures.read(output);
    assertThat(plain.space().tiling()).isEqualTo(recipe);
    assertThat(normalised.space().differences(plain.space()))
        .containsExactly("stain " + method + ", not none");

    try (Slide opened = Slides.open(slide);
        Encoder encoder =
            Encoder.open(EncoderCatalog.find("colour-texture"), EncoderOptions.defaults())) {
      RgbImage first =
          SlideStain.estimate(method, opened, list, 1).apply(opened.read(0, 256, 256, 256, 256));
      assertThat(normalised.values())
          .startsWith(encoder.encode(List.of(first))[0])
          .isNotEqualTo(plain.values());
    }
  }
}
