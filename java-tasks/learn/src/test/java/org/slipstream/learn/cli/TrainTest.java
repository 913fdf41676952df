package org.slipstream.learn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureLayout;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.learn.Bags;
import org.slipstream.learn.data.InstanceTable;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.StoredTensor;

class TrainTest {
  private static final String QUICK = "--folds 3 --inner-folds 3 --epochs 12 --width 16 ";

  @TempDir Path folder;

  private CommandRun train(Path table, String output, String flags) {
    return Bags.run("train", "--instances", table, "--output", folder.resolve(output), flags);
  }

  private Path alternatingLabels(int bags, IntFunction<TileFeatures> features) throws IOException {
    return Bags.table(folder.resolve("t.csv"), "label", bags, bag -> "" + bag % 2, features);
  }

  private Map<String, Double> metricsOf(Path table, String flags) {
    train(table, "out", flags).assertSucceeded();
    return Bags.metrics(folder.resolve("out"));
  }

  @Test
  void learnsWithOneTileBagsAndALastBatchOfOne() throws IOException {
    // A fold has 24 bags and each of its networks 16: three batches of 5, and one of 1.
    Map<String, Double> metrics =
        metricsOf(Bags.labelled(folder.resolve("t.csv"), 36, 4), QUICK + "--batch-size 5");
    assertThat(metrics.get("auroc")).isGreaterThan(0.95);
    assertThat(metrics.get("accuracy")).isGreaterThan(0.85);
    assertThat(metrics)
        .containsKeys(
            "auprc_low", "f1_high", "balanced_accuracy", "tile_count_auroc", "spared_share");
    assertThat(Files.readAllLines(folder.resolve("out/metrics.csv"))).startsWith("metric,value");
  }

  @Test
  void foldsTrainedApartAndAtAnyThreadCountGiveTheSameFiles() throws IOException {
    Random random = new Random(1);
    Path table = alternatingLabels(12, bag -> Bags.features(random, 600, 0, 1));
    String flags = "--folds 2 --epochs 2 --seed 5 ";
    train(table, "one", flags + "--threads 1").assertSucceeded();
    train(table, "apart", flags + "--fold 1 --threads 3").assertSucceeded();
    train(table, "apart", flags + "--from-folds").assertRefused("fold-2.arrow");
    train(table, "apart", flags + "--fold 2 --threads 4").assertSucceeded();
    train(table, "apart", flags + "--from-folds --dropout 0.4").assertRefused("other flags");
    train(table, "apart", flags + "--from-folds").assertSucceeded();
    for (String name :
        List.of("slide.model", "card.json", "metrics.csv", "predictions.csv", "history.csv")) {
      assertThat(folder.resolve("apart").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("one").resolve(name));
    }
  }

  @Test
  void variancePoolingWinsWhereBagsDifferOnlyInSpread() throws IOException {
    Random random = new Random(1);
    Path table = alternatingLabels(60, bag -> Bags.features(random, 40, 0, 1 + bag % 2));
    String flags =
        QUICK
            + "--model amil_slim --attention none --learning-rate 0.05 --batch-size 8 --variance-projections ";
    assertThat(metricsOf(table, flags + "4").get("auroc")).isGreaterThan(0.95);
    assertThat(metricsOf(table, flags + "0").get("auroc")).isLessThan(0.75);
  }

  @Test
  void theTileCountBaselineExposesAShortcut() throws IOException {
    Random random = new Random(1);
    Path table = alternatingLabels(24, bag -> Bags.features(random, 20 - bag % 2 * 15, 0, 1));
    assertThat(train(table, "out", "--epochs 1").assertSucceeded().err())
        .contains("number of tiles alone scores 1.00");
  }

  @ParameterizedTest
  @CsvSource({"0,false", "16,true"})
  void aSignalCountsOnlyIfItShowsAmongLikeNumbersOfTiles(int overlap, boolean useful)
      throws IOException {
    Random random = new Random(1);
    Path table =
        alternatingLabels(
            60,
            bag ->
                Bags.features(
                    random, 16 - bag % 2 * 8 + random.nextInt(1 + overlap), bag % 2 * 3, 1));
    String said = train(table, "out", "--architecture linear").assertSucceeded().err();

    assertThat(Bags.metrics(folder.resolve("out")).get("auroc")).isGreaterThan(0.95);
    assertThat(said).contains("number of tiles alone");
    assertThat(said.contains("like numbers of tiles")).isEqualTo(!useful);
    assertThat(ModelCard.read(folder.resolve("out/card.json")).betterThanChance())
        .isEqualTo(useful);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cox", "ranking", "discrete"})
  void learnsSurvival(String task) throws IOException {
    Random random = new Random(1);
    Path table =
        Bags.table(
            folder.resolve("t.csv"),
            "time,censorship",
            60,
            bag -> (100 - bag + random.nextInt(10)) + "," + (bag % 4 == 0 ? 1 : 0),
            bag -> Bags.features(random, 8, bag / 10.0, 1));
    Map<String, Double> metrics =
        metricsOf(table, QUICK + (task.equals("cox") ? "" : "--task " + task));
    assertThat(metrics.get("c_index"))
        .isGreaterThan(0.75)
        .isGreaterThan(metrics.get("chance_c_index_99"));
    assertThat(metrics.get("cox_baseline_c_index")).isGreaterThan(0.8);
    assertThat(metrics.get("log_rank_p")).isLessThan(0.001);
    assertThat(metrics.get("events")).isEqualTo(45);
    assertThat(folder.resolve("out/kaplan_meier.svg")).content().contains("highest risk");
  }

  @Test
  void tunesThreeClassesOnFixedSplitsAndReportsEachSite() throws IOException {
    Random random = new Random(1);
    List<String> splits = List.of("train", "train", "val", "test");
    Path table =
        Bags.table(
            folder.resolve("t.csv"),
            "label,split,site",
            72,
            bag -> (bag % 3 - 1) + "," + splits.get(bag % 4) + ",s" + bag / 36,
            bag -> Bags.features(random, 6, bag % 3 * 3, 1));
    Map<String, Double> metrics =
        metricsOf(table, "--folds 1 --patience 5 --tune learning-rate=1e-9,0.02");
    assertThat(metrics.get("patients")).isEqualTo(18);
    assertThat(metrics.get("accuracy")).isGreaterThan(0.85);
    assertThat(Bags.rows(folder.resolve("out/tuning.csv"), "state"))
        .extracting(row -> row.text("state"))
        .containsExactly("tried", "chosen");
    assertThat(folder.resolve("out/metrics_by_site.csv")).content().contains("s0,auroc", "s1,f1");
    Bags.run(
            "predict",
            "--model",
            folder.resolve("out/slide.model"),
            "--instances",
            table,
            "--output",
            folder)
        .assertSucceeded();
    List<Row> rows = Bags.rows(folder.resolve("predictions.csv"), "call");
    assertThat(rows.get(0).text("call")).isEqualTo("indeterminate");
    assertThat(rows.get(3).text("call")).isEqualTo("-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bag,label,f a,1,1 b,1,2||one class only",
        "bag,label,f a,1,1 b,0,2 c,0,1||too few labelled patients for 5 folds",
        "bag,label,split,f a,1,train,1 a,1,test,2||row 3: a is in two splits",
        "bag,label,f a,MSI,1 a,MSS,2||row 3: a has conflicting labels",
        "bag,time,event,f a,1,0,1 b,2,0,2||no events",
        "bag,label,f,g a,1,, b,0,1,2||empty bag",
        "bag,label,f a,1,NaN||row 2: f \"NaN\" is not a number",
        "bag,label,f a,1,1e39||infinite",
        "bag,label a,1||no feature columns",
        "bag,f a,1||no patient has both",
        "bag,time,event,f a,1,1,1|--batch-size 1|at least 2",
        "bag,label,f a,1,1|--folds 1|split is test or val",
        "bag,label,f a,1,1|--model resnet|unknown model",
        "bag,label,f a,1,1|--attention soft|attention cannot be \"soft\"",
        "bag,label,f a,1,1|--epochs many|epochs cannot be",
        "bag,label,f a,1,1|--dropout 1|dropout must be from 0 to 0.95",
        "bag,label,f a,1,1|--tune speed=1,2|no setting named speed",
        "bag,label,f a,1,1|--monitor c-index|does not suit"
      })
  void refusesBadInputBeforeTraining(String rows, String flags, String message) throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), rows.replace(' ', '\n'));
    train(table, "out", Objects.toString(flags, "")).assertRefused(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void damagedTablesAreReadOrRefused() throws IOException {
    Path valid = Bags.labelled(folder.resolve("t.csv"), 3, 1);
    Mutations.assertReadOrRefused(valid, folder, 200, file -> InstanceTable.read(file, "bag"));
  }

  @Test
  void trainsFromFeatureFilesOfThreeKindsAndListsAllBadOnes() throws IOException {
    Random random = new Random(1);
    FeatureSpace unknown = new FeatureSpace("unknown", "", 0, 0, 6);
    StringBuilder sheet = new StringBuilder("patient,features,label\n");
    for (int i = 0; i < 12; i++) {
      TileFeatures own = Bags.features(random, 9, i % 2 * 5, 1);
      FeatureFile content =
          new FeatureFile(
              new TileFeatures(unknown, 256, own.x(), own.y(), own.values()), 0, List.of());
      Path file = folder.resolve(i + List.of(".features.arrow", ".h5", ".pt").get(i % 3));
      switch (i % 3) {
        case 0 -> content.writeArrow(file, Map.of());
        case 1 -> content.writeHdf5(file, FeatureLayout.CLAM);
        default -> Checkpoints.write(file, Map.of("features", StoredTensor.of(own.values(), 9, 6)));
      }
      sheet.append(
          "p" + i + "," + file.getFileName() + "," + (i % 2 == 1 ? "MSI-H" : "MSS") + "\n");
    }
    Path samplesheet = Files.writeString(folder.resolve("sheet.csv"), sheet);
    Path out = folder.resolve("out");
    Bags.run("train", "--input", samplesheet, "--output", out, QUICK).assertSucceeded();
    assertThat(Bags.metrics(out).get("auroc")).isGreaterThan(0.9);
    assertThat(out).isDirectoryNotContaining("glob:**/.*");

    TileFeatures withNan = Bags.features(random, 9, 0, 1);
    withNan.values()[20] = Float.NaN;
    Bags.write(folder.resolve("0.features.arrow"), withNan);
    Bags.write(folder.resolve("3.features.arrow"), Bags.features(random, 0, 0, 1));
    Bags.write(folder.resolve("6.features.arrow"), Bags.features(random, 9, 0, 1));
    Bags.run("train", "--input", samplesheet, "--output", out)
        .assertRefused(
            "3 problems",
            "feature 3 has values that are NaN",
            "empty bag",
            "another encoder's features");
    Bags.run(
            "predict",
            "--model",
            out.resolve("slide.model"),
            "--features",
            folder.resolve("6.features.arrow"),
            "--output",
            out)
        .assertRefused("toy", "the model's are unknown");
  }
}
