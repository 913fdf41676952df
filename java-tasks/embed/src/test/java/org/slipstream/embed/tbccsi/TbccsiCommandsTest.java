package org.slipstream.embed.tbccsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.numpy.Npz;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.embed.cli.EmbedMain;
import org.slipstream.embed.figure.Colours;
import org.slipstream.embed.store.TwoToneSlides;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.Safetensors;
import org.slipstream.torch.weights.StoredTensor;

/** Runs whole commands on a Virchow2 that its configuration shrinks to one narrow block. */
class TbccsiCommandsTest {
  private static final int WIDTH = 16;
  private static final String CONFIG =
      """
      name: tiny
      backbone:
        model_name: "hf-hub:paige-ai/Virchow2"
        create_kwargs: {mlp_layer: SwiGLUPacked, embed_dim: 16, depth: 1, num_heads: 2, mlp_ratio: 4}
      model_class: tbccsi.models.daft_macrophage.DAFT_Virchow2_Macrophage
      forward_extra_kwargs: {domain_id: 1}
      heads:
        - name: macrophage
          num_outputs: 4
          activation: softmax
          outputs:
            - {name: neither, index: 0}
            - {name: m1, index: 1}
            - {name: m2, index: 2}
            - {name: both, index: 3, output_col: prob_two}
      """;

  @TempDir static Path shared;
  private static Path slide;

  @TempDir Path folder;

  @BeforeAll
  static void writeSlide() {
    slide = TwoToneSlides.write(shared.resolve("a.tiff"), 1);
  }

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(folder.resolve("model_config.yaml"), CONFIG);
    Files.writeString(folder.resolve("tiles.csv"), "x,y,tile_id\n224,224,0\n672,448,1\n");
    saveCheckpoint(backbone());
  }

  private static Map<String, StoredTensor> backbone() {
    Map<String, long[]> shapes = new TreeMap<>();
    shapes.put("cls_token", new long[] {1, 1, WIDTH});
    shapes.put("reg_token", new long[] {1, 4, WIDTH});
    shapes.put("pos_embed", new long[] {1, 261, WIDTH});
    Stream.of("blocks.0.ls1.gamma", "blocks.0.ls2.gamma")
        .forEach(name -> shapes.put(name, new long[] {WIDTH}));
    Map.of(
            "patch_embed.proj", new long[] {WIDTH, 3, 14, 14},
            "blocks.0.norm1", new long[] {WIDTH},
            "blocks.0.attn.qkv", new long[] {3 * WIDTH, WIDTH},
            "blocks.0.attn.proj", new long[] {WIDTH, WIDTH},
            "blocks.0.norm2", new long[] {WIDTH},
            "blocks.0.mlp.fc1", new long[] {4 * WIDTH, WIDTH},
            "blocks.0.mlp.fc2", new long[] {WIDTH, 2 * WIDTH},
            "norm", new long[] {WIDTH})
        .forEach(
            (layer, shape) -> {
              shapes.put(layer + ".weight", shape);
              shapes.put(layer + ".bias", new long[] {shape[0]});
            });
    Map<String, StoredTensor> tensors = new TreeMap<>();
    shapes.forEach((name, shape) -> tensors.put(name, Noise.tensor(name, shape)));
    return tensors;
  }

  private void saveCheckpoint(Map<String, StoredTensor> backbone) {
    Map<String, StoredTensor> tensors = Noise.head(HeadType.DAFT_MACROPHAGE, WIDTH);
    backbone.forEach((name, tensor) -> tensors.put("backbone." + name, tensor));
    Checkpoints.write(folder.resolve("m.pth"), tensors);
  }

  private CommandRun run(String command, Object... more) {
    Stream<Object> common =
        Stream.of(
            command,
            "--sample-id",
            "S",
            "--input-slide",
            slide,
            "--work-dir",
            folder,
            "--tile-file",
            "tiles.csv",
            "-m",
            folder.resolve("m.pth"));
    return CommandRun.of(EmbedMain.CLI, Stream.concat(common, Stream.of(more)).toArray());
  }

  private List<Row> predict(Object... more) {
    run("tbccsi-pred", Stream.concat(Stream.of("--do-inference"), Stream.of(more)).toArray())
        .assertSucceeded();
    return TableReader.requiring("x").read(folder.resolve("S_tiny_preds.csv"));
  }

  @Test
  void predictionsAreProbabilitiesUnderTheConfiguredNames() {
    List<Row> rows = predict("--do-tta");
    assertThat(rows.get(0).header().names())
        .containsExactly(
            "x",
            "y",
            "tile_id",
            "prob_neither",
            "prob_m1",
            "prob_m2",
            "prob_two",
            "pred_macrophage",
            "tta_enabled");
    for (Row row : rows) {
      List<Double> shares = IntStream.range(3, 7).mapToObj(row::number).toList();
      assertThat(shares.stream().reduce(0.0, Double::sum)).isCloseTo(1, within(1e-6));
      assertThat(row.text("pred_macrophage"))
          .isEqualTo(
              List.of("neither", "m1", "m2", "both").get(shares.indexOf(Collections.max(shares))));
    }
  }

  @Test
  void domainAndAugmentationChangeTheResultButThreadsDoNot() {
    String usual = predict("--threads", 1).get(1).text("prob_m1");
    assertThat(predict("--threads", 3, "--domain-id", 1).get(1).text("prob_m1")).isEqualTo(usual);
    assertThat(predict("--domain-id", 0).get(1).text("prob_m1")).isNotEqualTo(usual);
    assertThat(predict("--do-tta").get(1).text("prob_m1")).isNotEqualTo(usual);
    run("tbccsi-pred", "--do-inference", "--domain-id", 2).assertRefused("from 0 to 1");
  }

  @Test
  void fineTunedTensorsReplaceThePublishedOnes() {
    List<String> whole = predict().get(0).cells();
    Map<String, StoredTensor> published = backbone();
    saveCheckpoint(Map.of("norm.bias", published.put("norm.bias", Noise.tensor("untuned", WIDTH))));
    Path file = folder.resolve("published.safetensors");
    Safetensors.write(file, published, Map.of());
    assertThat(predict("--weights", file).get(0).cells()).isEqualTo(whole);
  }

  @Test
  void latentsAreTheSameInEveryFormat() {
    for (Latents.Format format : Latents.Format.values()) {
      run(
              "tbccsi-embed",
              "--latent-type",
              "backbone",
              "--latent-type",
              "backbone_cls",
              "--save-format",
              format)
          .assertSucceeded();
    }
    Map<String, NpyArray> arrays = Npz.read(folder.resolve("S_embeddings.npz"));
    assertThat(arrays.get("backbone").shape()).containsExactly(2, 2 * WIDTH);
    float value = arrays.get("backbone_cls").toFloats()[WIDTH + 3];
    Row second = TableReader.requiring("x").read(folder.resolve("S_embeddings.csv")).get(1);
    assertThat((float) second.number("backbone_3")).isEqualTo(value);
    try (ArtifactReader arrow =
        ArtifactReader.open(
            folder.resolve("S_embeddings.arrow"), new StoredFormat("tile-latents", 1))) {
      arrow.nextBatch();
      assertThat(arrow.column("backbone_cls", FixedSizeListVector.class).getObject(1).get(3))
          .isEqualTo(value);
    }
    assertThat(folder.resolve("S_embedding_metadata.csv"))
        .hasSameTextualContentAs(folder.resolve("tiles.csv"));
    run("tbccsi-embed", "--latent-type", "structure").assertRefused("no latent 'structure'");
  }

  @Test
  void heatmapsColourEachTileByItsValue() throws IOException {
    Files.writeString(
        folder.resolve("S_own_preds.csv"), "x,y,prob_m1,prob_m2\n224,224,1,0\n672,448,0,1\n");
    run("tbccsi-pred", "--do-plot", "prob_m1", "--do-plot", "bivariate").assertSucceeded();
    assertThat(lastColumnWith("prob_m1", Colours.ramp(1)))
        .isLessThan(lastColumnWith("prob_m1", Colours.ramp(0)));
    assertThat(lastColumnWith("bivariate", Colours.redAndBlue(1, 0)))
        .isLessThan(lastColumnWith("bivariate", Colours.redAndBlue(0, 1)));
    run("tbccsi-pred", "--do-plot", "prob_m3").assertRefused("no column prob_m3");
  }

  /** Looks below the legend, which has every colour. */
  private int lastColumnWith(String subject, int rgb) {
    RgbImage picture =
        RgbImage.of(PlainImages.read(folder.resolve("S_" + subject + "_heatmap.png")));
    return IntStream.range(350 * picture.width(), picture.height() * picture.width())
        .filter(at -> picture.rgb(at % picture.width(), at / picture.width()) == rgb)
        .map(at -> at % picture.width())
        .max()
        .orElseThrow();
  }

  @Test
  void aCorruptTileFailsTheRunUnlessItMayBeSkipped() throws IOException {
    Files.delete(folder.resolve("tiles.csv"));
    int tiles = predict().size();
    Files.delete(folder.resolve("S_tiny_preds.csv"));
    byte[] bytes = Files.readAllBytes(slide);
    Arrays.fill(bytes, bytes.length / 3, bytes.length / 2, (byte) 0);
    Path damaged = Files.write(folder.resolve("damaged.tiff"), bytes);
    Object[] flags = {
      "tbccsi-pred",
      "--do-inference",
      "--sample-id",
      "S",
      "--input-slide",
      damaged,
      "--work-dir",
      folder,
      "--tile-file",
      "tiles.csv",
      "-c",
      folder,
      "--skip-corrupt-tiles"
    };
    CommandRun.of(EmbedMain.CLI, Arrays.copyOf(flags, flags.length - 1)).assertRefused("corrupt");
    assertThat(folder.resolve("S_tiny_preds.csv")).doesNotExist();
    assertThat(CommandRun.of(EmbedMain.CLI, flags).assertSucceeded().err())
        .contains("warning:", "corrupt");
    assertThat(TableReader.requiring("x").read(folder.resolve("S_tiny_preds.csv")))
        .hasSizeBetween(1, tiles - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "DAFT_Virchow2_Macrophage, MyModel, built-in models",
    "'index: 3', 'index: 4', from 0 to 3",
    "prob_two, prob_m1, share the column prob_m1",
    "activation:, activaton:, did you mean activation",
    "'num_outputs: 4', 'num_outputs: 5', has 4 outputs",
    "paige-ai/Virchow2, MahmoodLab/UNI, must be Virchow2"
  })
  void aWrongConfigurationIsRefused(String right, String wrong, String words) throws IOException {
    Files.writeString(folder.resolve("model_config.yaml"), CONFIG.replace(right, wrong));
    run("tbccsi-pred", "--do-inference").assertRefused(words);
  }

  @Test
  void damagedConfigurationsAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        folder.resolve("model_config.yaml"), folder, 300, ModelConfigReader::read);
  }
}
