package org.slipstream.learn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.learn.Bags;
import org.slipstream.learn.bags.FeatureSpaces;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.model.SlideModel;

/** The ways in which slides reach {@code train}, and how they are given to patients. */
class SlideFoldersTest {
  private static final String QUICK = "--folds 3 --inner-folds 2 --epochs 6 --width 8 ";
  @TempDir Path folder;
  private final Random random = new Random(1);

  private void write(Path file, String encoder, int tiles, double shift) {
    TileFeatures own = Bags.features(random, tiles, shift, 1);
    Bags.write(
        file,
        new TileFeatures(
            new FeatureSpace(encoder, "", 0.5, 256, 6), 256, own.x(), own.y(), own.values()));
  }

  private Path table(String name, String header, int rows, IntFunction<String> row)
      throws IOException {
    return Files.writeString(
        folder.resolve(name),
        header + "\n" + IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n")));
  }

  private CommandRun train(Path features, Path clinical, String flags) {
    return Bags.run(
        "train",
        "--features",
        features,
        "--clinical",
        clinical,
        "--output",
        folder.resolve("out"),
        QUICK + flags);
  }

  @Test
  void encodersAndArchitecturesInStoresAreComparedOnTheSameFolds() throws IOException {
    Path stores = folder.resolve("stores");
    for (int i = 0; i < 25; i++) {
      write(stores.resolve("s" + i + "/blind.features.arrow"), "blind", 8, 0);
      if (i < 24) {
        write(stores.resolve("s" + i + "/keen.features.arrow"), "keen", 8, i % 2 * 4);
      }
    }
    Path labels =
        table("labels.csv", "patient,label", 25, i -> "s" + i + "," + (i % 2 == 1 ? "MSI" : "MSS"));
    train(stores, labels, "").assertRefused("choose with --encoder: blind, keen");
    train(stores, labels, "--encoder uni").assertRefused("they have blind, keen");
    String both = "--encoder blind,keen --architecture compact,amil_slim --attention-width 4 ";
    assertThat(train(stores, labels, both).assertSucceeded().err()).contains("s24 is left out");
    Path out = folder.resolve("out");
    List<Row> pairs = Bags.rows(out.resolve("comparison.csv"), "chosen");
    assertThat(pairs)
        .hasSize(4)
        .filteredOn(row -> row.flag("chosen"))
        .singleElement()
        .satisfies(row -> assertThat(row.text("encoder")).isEqualTo("keen"));
    assertThat(pairs.get(0).number("difference_high")).isNegative();
    assertThat(pairs.stream().mapToDouble(row -> row.number("folds_won")).sum()).isEqualTo(3);
    assertThat(Bags.metrics(out)).containsEntry("patients", 24.0);
    String together = Files.readString(out.resolve("comparison.csv"));
    for (String step : List.of("--fold 1", "--fold 2", "--fold 3", "--from-folds")) {
      train(stores, labels, both + step).assertSucceeded();
    }
    assertThat(out.resolve("comparison.csv")).hasContent(together);

    Path model = out.resolve("slide.model");
    Files.writeString(
        stores.resolve("s3/quality.json"), "{\"usable\": false, \"cause\": \"not H&E\"}");
    assertThat(
            Bags.run("predict", "--model", model, "--features", stores, "--output", out)
                .assertSucceeded()
                .err())
        .contains("s3: is not usable: not H&E");
    assertThat(Bags.rows(out.resolve("predictions.csv"), "call")).hasSize(23);
    Bags.run("predict", "--model", model, "--features", stores, "--output", out, "--encoder blind")
        .assertRefused("encoder blind, not keen");
  }

  @Test
  void theFiguresAreThoseOfEachFoldsChoiceAndNotTheLuckiestPairs() throws IOException {
    Path stores = folder.resolve("stores");
    for (int i = 0; i < 30 * 6; i++) {
      write(stores.resolve("s" + i / 6 + "/e" + i % 6 + ".features.arrow"), "e" + i % 6, 2, 0);
    }
    Path labels = table("labels.csv", "patient,label", 30, i -> "s" + i + "," + i % 2);
    assertThat(train(stores, labels, "--encoder e0,e1,e2,e3,e4,e5").assertSucceeded().err())
        .contains("each fold's own choice");
    double luckiest =
        Bags.rows(folder.resolve("out/comparison.csv"), "value").stream()
            .mapToDouble(row -> row.number("value"))
            .max()
            .orElseThrow();
    assertThat(Bags.metrics(folder.resolve("out")).get("auroc")).isLessThan(luckiest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--id-column picture", "--id-column case_id"})
  void aPatientsSlidesAreOneBagWhicheverColumnNamesThem(String flags) throws IOException {
    IntStream.range(0, 36)
        .forEach(i -> write(folder.resolve("f/s" + i + ".features.arrow"), "toy", 3, 0));
    Path labels =
        table(
            "labels.csv",
            "case_id,age,picture,label",
            36,
            i -> "c" + i / 3 + ",60,s" + i + ".svs," + i / 3 % 2);
    train(folder.resolve("f"), labels, flags).assertSucceeded();
    assertThat(Bags.rows(folder.resolve("out/predictions.csv"), "tiles"))
        .hasSize(12)
        .allMatch(row -> row.number("tiles") == 9);
  }

  @Test
  void aSlideTableNamesPatientsAndEmptyOrMissingSlidesAreLeftOut() throws IOException {
    IntStream.range(0, 24)
        .forEach(
            i ->
                write(
                    folder.resolve("f/s" + i + ".features.arrow"),
                    "toy",
                    i == 0 ? 0 : 3,
                    i / 2 % 2 * 4));
    Path slides = table("slide.csv", "PATIENT,FILENAME", 25, i -> "p" + i / 2 + ",s" + i + ".h5");
    Path labels =
        table("labels.csv", "PATIENT,BRAF", 12, i -> "p" + i + "," + (i % 2 == 1 ? "MUT" : "WT"));
    String flags = "--label-column BRAF --input " + slides;
    assertThat(train(folder.resolve("f"), labels, flags).assertSucceeded().err())
        .contains("s0 is left out", "left out: p12 (s24.h5)", "positive class is WT");
    train(folder.resolve("f"), labels, flags + " --positive-class V600E")
        .assertRefused("none of the classes: MUT, WT");
    assertThat(
            train(folder.resolve("f"), labels, flags + " --positive-class mut")
                .assertSucceeded()
                .err())
        .doesNotContain("positive class");
    assertThat(SlideModel.read(folder.resolve("out/slide.model")).classes())
        .containsExactly("WT", "MUT");
    assertThat(Bags.metrics(folder.resolve("out"))).containsEntry("patients", 12.0);
  }

  @Test
  void featuresOfAnotherTileRecipeAreRefusedByName() {
    FeatureSpace plain = new FeatureSpace("toy", "weights 1", 0.5, 256, 6);
    FeatureSpace stained =
        new FeatureSpace(
            "toy", "weights 1", 0.5, 256, 6, TileRecipe.PLAIN.with("stain", "macenko"));
    TileFeatures own = Bags.features(random, 2, 0, 1);
    Slide slide = Slide.of("a", new TileFeatures(plain, 256, own.x(), own.y(), own.values()));
    assertThatThrownBy(() -> FeatureSpaces.require(slide, stained, "the model's"))
        .hasMessageContaining("stain none, not macenko");
  }

  @Test
  void settingsAreCheckedWithoutData() {
    Bags.run("train", "--check --architecture compact,amil_nn --tune width=8,16").assertSucceeded();
    Bags.run("train", "--check --architecture transfromer")
        .assertRefused("did you mean transformer?");
  }
}
