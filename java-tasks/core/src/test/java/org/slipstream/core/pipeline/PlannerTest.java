package org.slipstream.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.InputException;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.core.io.Json;
import org.slipstream.core.pipeline.RunPlan.Encoder;
import org.slipstream.core.pipeline.RunPlan.Tiling;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.testing.SharedData;

class PlannerTest {
  private static final ParameterSchema SCHEMA =
      new ParameterSchema(SharedData.projectRoot().resolve("nextflow_schema.json"));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final ObjectNode request = Json.mapper().createObjectNode();
  private FeatureSpace modelReads =
      new FeatureSpace(
          "uni", "w", 1, 128, 1024, new TileRecipe(Map.of("stain", "macenko", "overlap", "0.5")));

  @BeforeEach
  void makeInputs() throws IOException {
    for (String name : List.of("a.svs", "a.bam", "a.h5", "m")) {
      Files.createFile(folder.resolve(name));
    }
    Files.writeString(folder.resolve("slides"), "patient,slide\np,a.svs\n");
    Files.writeString(folder.resolve("reads"), "patient,tumor\np,a.bam\n");
    Files.writeString(folder.resolve("features"), "patient,features\np,a.h5\n");
    Files.writeString(folder.resolve("bad"), "patient,slide,label\np,gone.svs,perhaps\n");
  }

  /** Takes {@code name=value} words; {@code @} stands for the test's folder. */
  private RunPlan plan(String words) {
    ObjectNode parameters = request.putObject("parameters").put("input", folder + "/slides");
    for (String word : words.split(" ", -1)) {
      String[] pair = word.split("=", 2);
      parameters.put(pair[0], pair[1].replace("@", folder + "/"));
    }
    return Planner.plan(SCHEMA, this::standInForLearn, request, warnings::add);
  }

  private void standInForLearn(List<String> words) {
    if (words.contains("--tune=widht=1")) {
      throw new InputException("widht is no setting");
    }
    if (words.get(0).equals("describe-model")) {
      new ModelCard(
              true,
              "",
              "compact",
              modelReads,
              5,
              1,
              true,
              0,
              0,
              0,
              Map.of(),
              Map.of(),
              List.of(),
              List.of())
          .write(Path.of(words.get(words.size() - 1).replace("--output=", "")));
    }
  }

  @Test
  void theDefaultEncoderBringsItsGeometry() {
    RunPlan plan = plan("seed=1");
    assertThat(plan.encoders()).containsExactly(new Encoder("dinov2-small", null, "", false));
    assertThat(plan.tilings()).containsExactly(new Tiling("", 0.5, 256));
  }

  @Test
  void encodersOfOneGeometryShareTheirTiles() {
    RunPlan plan = plan("encoder=uni,virchow2,UNI2-h");
    assertThat(plan.encoders()).map(Encoder::tiling).containsExactly("", "tiles-224px-0.5um", "");
    assertThat(plan.tilings()).map(Tiling::size).containsExactly(256, 224);
    assertThat(plan.flags().get("train")).containsEntry("encoder", "uni,virchow2,uni2");
    assertThat(plan("encoder=uni,virchow2 tile_size=300").tilings()).hasSize(1);
  }

  @Test
  void parametersBecomeTheirStepsFlags() {
    var flags =
        plan("overlap=0.5 icc=false max_tiles=9 seed=4 site_correction=false tune=a=1,2;b-c=3,4,d=5")
            .flags();
    assertThat(flags.get("tile"))
        .isEqualTo(Map.of("overlap", 0.5, "max-tiles", 9, "seed", "4", "require-usable", true));
    assertThat(flags.get("train"))
        .isEqualTo(Map.of("site-correction", "false", "tune", List.of("a=1,2", "b-c=3,4", "d=5")));
  }

  @Test
  void aModelBringsItsEncoderAndRecipe() {
    RunPlan plan = plan("model=@m encoder=plip,uni overlap=0.50 min_tissue=0.25");
    assertThat(plan.encoders()).map(Encoder::name).containsExactly("uni", "plip");
    assertThat(plan.tilings()).first().isEqualTo(new Tiling("", 1, 128));
    assertThat(plan.flags().get("segment"))
        .isEqualTo(Map.of("recipe", "overlap=0.5,segmenter=otsu"));
    assertThat(plan.flags().get("embed")).containsEntry("stain", "macenko");
    assertThat(plan.steps()).contains("predict").doesNotContain("train");
  }

  @Test
  void aModelOfAnotherToolsFeaturesNeedsAnEncoderOnlyForSlides() {
    modelReads = new FeatureSpace("theirs", "", 0, 0, 8);
    assertThat(plan("model=@m input=@features").steps()).contains("predict");
    assertThatThrownBy(() -> plan("model=@m"))
        .hasMessageContaining("theirs, which is not built in");
  }

  @Test
  void aRemoteSamplesheetIsReadFromItsCopy() {
    request.putObject("copies").put("s3://study/sheet.csv", folder + "/reads");
    assertThatThrownBy(() -> plan("input=s3://study/sheet.csv")).hasMessageContaining("has reads");
    assertThat(plan("input=s3://study/sheet.csv fasta=s3://study/g.fa").steps()).contains("count");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "encoder=uni,virchw2|did you mean virchow2?",
        "encoder=uni2,uni2-h|names uni2 twice",
        "loci=@gone|gone: no such file",
        "model=wagner2032|did you mean wagner2023?",
        "input=@reads|give --fasta",
        "input=@reads fasta=@m analyses=mag|--analyses mag needs slides or features",
        "analyses=clusters stop_after=tile|needs steps past --stop_after tile",
        "analyses=survival|survival needs times",
        "analyses=zero-shot|text side, such as conch, musk or plip; dinov2-small has none",
        "analyses=explain model=idars|not a published one",
        "endpoint=OS|--endpoint needs --clinical",
        "adapt=true|--adapt needs --model",
        "precision=int8 device=cuda|needs --device cpu",
        "min_brightness=200 max_brightness=100|must be below",
        "tune=widht=1|--tune: widht is no setting",
        "model=@m encoder=plip|features of uni, which --encoder does not name",
        "model=@m tile_size=256|--tile_size 256 differs from the model's recipe, which has 128",
        "model=@m stain=none|--stain none differs from the model's recipe, which has macenko",
        "model=@m segmenter=density|which has otsu",
        "model=@m max_tiles=5|--max_tiles 5 differs"
      })
  void refuses(String words, String message) {
    assertThatThrownBy(() -> plan(words))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void everyProblemIsListedAtOnce() {
    assertThatThrownBy(
            () -> plan("input=@bad architecture=transfromer msi_threshold=95 analyses=zero-shot"))
        .hasMessageContainingAll(
            "5 problems", "transformer?", "1 to 90", "gone.svs", "perhaps", "text side");
  }

  @Test
  void aParameterThatWouldDoNothingIsNamed() {
    plan("model=@m architecture=linear clusters=4");
    assertThat(warnings)
        .containsExactly(
            "--architecture does not change a given --model",
            "--clusters is ignored without --analyses clusters");
  }
}
