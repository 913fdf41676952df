package org.slipstream.embed.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.embed.cli.EmbedMain;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.encoder.TextEncoder;
import org.slipstream.embed.encoder.TinyEncoders;
import org.slipstream.embed.geometry.Points;
import org.slipstream.embed.store.TwoToneSlides;

/** Runs a tiny CONCH with random weights, from the slide to the scores. */
class ZeroShotTest {
  @TempDir static Path shared;
  private static Path description;
  private static Path stores;

  @TempDir Path folder;

  @BeforeAll
  static void embedASlide() {
    description = TinyEncoders.write(shared, "conch");
    stores = shared.resolve("stores");
    Path slide = TwoToneSlides.write(shared.resolve("a.tiff"), 1);
    CommandRun.of(
            EmbedMain.CLI,
            "embed-tiles",
            TwoToneSlides.SEGMENTER,
            "--slide-path",
            slide,
            "--output-dir",
            stores,
            "--model",
            description,
            "--tile-size",
            256)
        .assertSucceeded();
  }

  private CommandRun run(Object... prompts) {
    Stream<Object> common =
        Stream.of("zero-shot", "--store", stores, "--model", description, "--output", folder);
    return CommandRun.of(EmbedMain.CLI, Stream.concat(common, Stream.of(prompts)).toArray());
  }

  private List<Row> table(String name) {
    return TableReader.requiring("slide").read(folder.resolve(name));
  }

  @Test
  void scoresAreCosinesAndTheirSoftmax() {
    run("--prompt", "tumor", "--prompt", "stroma").assertSucceeded();
    List<Row> rows = table("scores.csv");
    try (TextEncoder text =
        TextEncoder.open(EncoderCatalog.read(description), EncoderOptions.defaults())) {
      TileFeatures features =
          TileFeatures.read(new SlideFolder(stores.resolve("a")).features("test-conch"));
      float[] tiles = text.project(features.space(), features.values());
      float[] stroma = text.embed(List.of("stroma"))[0];
      assertThat(rows).hasSize(TwoToneSlides.TILES);
      for (int tile = 0; tile < rows.size(); tile++) {
        Row row = rows.get(tile);
        int start = tile * stroma.length;
        double cosine =
            IntStream.range(0, stroma.length).mapToDouble(i -> stroma[i] * tiles[start + i]).sum();
        double lead = cosine - row.number("similarity_tumor");
        assertThat(row.number("similarity_stroma")).isCloseTo(cosine, within(1e-6));
        assertThat(row.number("probability_stroma"))
            .isCloseTo(1 / (1 + Math.exp(-text.scale() * lead)), within(1e-4));
        assertThat(row.text("class")).isEqualTo(lead > 0 ? "stroma" : "tumor");
      }
    }
    assertThat(table("typical_tiles.csv").get(0).number("similarity"))
        .isEqualTo(
            rows.stream().mapToDouble(row -> row.number("similarity_tumor")).max().orElseThrow());
    assertThat(folder.resolve("maps/a.similarity-2.jpg")).isNotEmptyFile();
  }

  @Test
  void aClassIsTheMeanDirectionOfItsPrompts() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("p.csv"), "Class;Prompt\nboth;east\none;east\nboth;north\n");
    Points directions =
        Prompts.read(table)
            .directions(
                texts ->
                    texts.stream()
                        .map(text -> text.equals("east") ? new float[] {1, 0} : new float[] {0, 1})
                        .toArray(float[][]::new));
    assertThat(directions.values())
        .containsExactly(new float[] {0.7071f, 0.7071f, 1, 0}, within(1e-4f));
  }

  /** As the pipeline runs it: slides filed by id, no prompts, and its test's text encoder. */
  @Test
  void colorectalTissuesAreTheDefaultClasses(@TempDir Path own) throws IOException {
    Path kit = TestFiles.beside(getClass(), "/tiny-text");
    for (String name : List.of("description.json", "tokenizer.json")) {
      Files.copy(kit.resolve(name), own.resolve(name));
    }
    byte[] header = Files.readAllBytes(kit.resolve("header.json"));
    ByteBuffer weights =
        ByteBuffer.allocate(Long.BYTES + header.length + 429_508).order(ByteOrder.LITTLE_ENDIAN);
    weights.putLong(header.length).put(header);
    for (Random random = new Random(1); weights.hasRemaining(); ) {
      weights.putFloat(random.nextFloat() - 0.5f);
    }
    Files.write(own.resolve("weights.safetensors"), weights.array());
    Path encoder = own.resolve("description.json");
    Path slide = TwoToneSlides.write(own.resolve("a.tiff"), 1);
    CommandRun.of(
            EmbedMain.CLI,
            "embed-tiles",
            TwoToneSlides.SEGMENTER,
            "--slide",
            slide,
            "--encoder",
            encoder,
            "--outdir",
            own.resolve("results/slides"))
        .assertSucceeded();
    Files.move(slide, Files.createDirectories(own.resolve("inputs/a")).resolve("a.tiff"));
    CommandRun run =
        CommandRun.of(
                EmbedMain.CLI,
                "zero-shot",
                "--features",
                own.resolve("results"),
                "--slide",
                own.resolve("inputs"),
                "--encoder",
                encoder,
                "--outdir",
                own.resolve("out"))
            .assertSucceeded();
    assertThat(run.out()).contains("adenocarcinoma", "mucus");
    assertThat(own.resolve("out/index.html")).content().contains("data:image/jpeg");
  }

  @Test
  void promptsMustBeGivenOnceEach() {
    run("--prompt", "tumor", "--prompts", "table.csv").assertRefused("--prompt");
    run("--prompt", "tumor", "--prompt", "tumor").assertRefused("twice");
  }

  @Test
  void savedFormsOfPromptsAndColouringsGiveTheCleanResult() throws IOException {
    assertThat(
            SavedForms.withHeader(folder, "class,prompt\ntumour,an image of tumour\n")
                .readAlikeAndFuzzed(Prompts::read)
                .textsByClass())
        .isEqualTo(Map.of("tumour", List.of("an image of tumour")));
    EmbeddedSlides slides =
        EmbeddedSlides.in(
            List.of(new SlideFolder(stores.resolve("a"))), null, List.of(), warning -> {});
    List<StoredTile> tiles = List.of(new StoredTile(0, 1024, 0, 256));
    var clean =
        SavedForms.withHeader(folder, "slide,x,y,purity,cluster\na,1024,0,0.25,3\n")
            .readAlikeAndFuzzed(
                file ->
                    Colouring.read(file, slides, tiles).stream()
                        .<Object>map(Colouring::values)
                        .toList());
    assertThat(clean).containsExactly(List.of(0.25), List.of(0));
  }
}
