package org.slipstream.learn.aggregate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.core.testing.SharedData;
import org.slipstream.learn.Bags;

class AggregateTest {
  @TempDir Path folder;

  private Row testRow(String method) {
    return Bags.rows(folder.resolve("metrics.csv"), "method").stream()
        .filter(row -> row.text("method").equals(method) && row.text("split").equals("test"))
        .findFirst()
        .orElseThrow();
  }

  private static String svmFlags(Row row) {
    return "--kernel "
        + row.text("kernel")
        + " --cost "
        + row.text("C")
        + " --class-weights "
        + row.text("weight_mss")
        + ":"
        + row.text("weight_msi");
  }

  @ParameterizedTest
  @CsvSource({
    "CRC_DX,resnet18",
    "CRC_DX,mobilenet",
    "CRC_DX,efficientnet",
    "STAD,resnet18",
    "STAD,mobilenet",
    "STAD,efficientnet"
  })
  void reproducesMag(String cohort, String network) {
    List<Row> expected =
        Bags.rows(SharedData.path("mag/expected.tsv"), "cohort").stream()
            .filter(row -> row.text("cohort").equals(cohort) && row.text("network").equals(network))
            .toList();
    Path scores = SharedData.path("mag/" + cohort + "_" + network + ".csv.gz");
    Bags.run("aggregate", "--scores", scores, "--output", folder, svmFlags(expected.get(2)))
        .assertSucceeded();
    for (Row row : expected) {
      Row ours = testRow(row.text("method").replace("_svm", ""));
      for (String metric : List.of("f1", "bacc", "auroc")) {
        assertThat(ours.number(metric))
            .as(row.text("method") + " " + metric)
            .isCloseTo(row.number(metric), within(1e-3));
      }
    }
  }

  @Test
  void readsMagsOwnSheetsWithoutTheirRepeats() {
    List<Path> sheets =
        Stream.of("train", "val", "test")
            .map(split -> SharedData.path("mag/xlsx_CRC_DX_resnet18/feature_" + split + "_10.xlsx"))
            .toList();
    Bags.run(
            "aggregate",
            "--histograms",
            sheets.get(0),
            sheets.get(1),
            sheets.get(2),
            "--output",
            folder,
            "--kernel sigmoid --cost 1 --class-weights 0.0595:0.9405")
        .assertSucceeded();
    assertThat(Bags.rows(folder.resolve("predictions.csv"), "patient")).hasSize(188 + 72 + 100);
    assertThat(testRow("mag").number("f1")).isCloseTo(0.6230, within(1e-3));
  }

  /** MSI patients have some high tiles; {@code flipTest} gives the test split wrong labels. */
  private Path scores(String name, boolean flipTest) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("patient,split,label,score,sex,age\n");
    for (int patient = 0; patient < 60; patient++) {
      String split = List.of("train", "val", "test").get(patient % 3);
      int label = flipTest && split.equals("test") ? 1 - patient % 2 : patient % 2;
      for (int tile = 0; tile < 20; tile++) {
        double score = random.nextDouble() * 0.4 + (patient % 2 == 1 && tile < 8 ? 0.6 : 0);
        text.append(
            "P"
                + patient
                + ","
                + split
                + ","
                + label
                + ","
                + score
                + ","
                + (patient % 5 < 2 ? "F" : "male")
                + ","
                + (40 + patient / 2)
                + "\n");
      }
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void learnedMethodsIgnoreTestLabelsAndApplyAgainFromTheirFile() throws IOException {
    String flags = "--methods quantile,counting,mag,network --steps 400";
    Path scores = scores("s.csv", false);
    Bags.run("aggregate", "--scores", scores, "--output", folder, flags).assertSucceeded();
    Stream.of("quantile", "mag", "network")
        .forEach(method -> assertThat(testRow(method).number("f1")).as(method).isEqualTo(1));
    assertThat(testRow("counting").number("f1")).isZero();
    Path model = folder.resolve("aggregator.model");
    Bags.run(
            "aggregate",
            "--scores",
            scores("flipped.csv", true),
            "--output",
            folder.resolve("flipped"),
            flags)
        .assertSucceeded();
    assertThat(folder.resolve("flipped/aggregator.model")).hasSameBinaryContentAs(model);
    Bags.run("aggregate", "--scores", scores, "--model", model, "--output", folder.resolve("again"))
        .assertSucceeded();
    assertThat(folder.resolve("again/predictions.csv"))
        .hasSameTextualContentAs(folder.resolve("predictions.csv"));
  }

  @Test
  void binsAreClosedOnTheLeftAndCountingObeysItsThreshold() {
    ScoreSummary summary = new Binning(10, 0.3).summarise(new double[] {0, 0.3, 0.7, 1});
    assertThat(summary.histogram()).containsExactly(0.25, 0, 0, 0.25, 0, 0, 0, 0.25, 0, 0.25);
    assertThat(summary.share()).isEqualTo(0.75);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,train,MSI,0.5 a,test,MSI,0.5|row 3: a is in two splits",
        "a,train,MSI,0.5 a,train,MSS,0.5|conflicting labels",
        "a,train,MSI,0.5 b,train,MSI,0.1|one class only",
        "a,train,MSI,0.5 A,train,MSS,0.5|row 3: patient \"A\" is ambiguous",
        "a,train,MSI,1.5|not a probability",
        "a,train,MSI,NaN|not a number"
      })
  void refusesBadScores(String rows, String message) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("s.csv"), "patient,split,label,score\n" + rows.replace(' ', '\n'));
    Bags.run("aggregate", "--scores", table, "--output", folder).assertRefused(message);
  }

  @Test
  void damagedTablesAreReadOrRefused() throws IOException {
    Path valid =
        Files.writeString(
            folder.resolve("s.csv"), "patient,split,label,score\na,train,1,0.5\nb,val,0,0.25\n");
    Mutations.assertReadOrRefused(
        valid, folder, 200, file -> ScoreTable.read(file, new Binning(10, 0.5)));
  }

  @Test
  void savedFormsOfScoresAndHistogramsGiveTheCleanPatients() throws IOException {
    Binning binning = new Binning(2, 0.5);
    String scores =
        "patient,split,label,score,sex,age\nMüller,val,1,0.75,1,61.5\nMüller,val,1,0.125,1,61.5\n";
    ScoredPatient patient =
        SavedForms.withHeader(folder, scores)
            .readAlike(file -> ScoreTable.read(file, binning).get(0));
    assertThat(patient.label()).isOne();
    assertThat(patient.scores().histogram()).containsExactly(0.5, 0.5);
    ScoreSummary summary =
        SavedForms.withoutHeader(folder, "0.25,0.75,0.75,1\n")
            .readAlikeAndFuzzed(
                file -> HistogramSheets.read(List.of(file), binning).get(0).scores());
    assertThat(summary.histogram()).containsExactly(0.25, 0.75);
  }
}
