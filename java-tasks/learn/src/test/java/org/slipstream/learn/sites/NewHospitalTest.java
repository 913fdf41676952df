package org.slipstream.learn.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.table.Row;
import org.slipstream.learn.Bags;
import org.slipstream.learn.SlideModels;
import org.slipstream.learn.model.SlideModel;

/** Simulated hospitals that each shift all features. The linear model keeps it quick. */
class NewHospitalTest {
  private static final int WIDTH = 24;
  @TempDir static Path folder;
  private static Path oneHospital;

  /** Rows of a hospital's patients, of whom every {@code nth} is MSI. */
  private static String rows(String site, int patients, int nth, double mark, boolean labelled) {
    Random random = new Random(site.hashCode() * 7919L);
    double[] offset =
        DoubleStream.generate(() -> mark * random.nextGaussian()).limit(WIDTH).toArray();
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < patients; i++) {
      boolean msi = i % nth == 0;
      rows.append(site + i + "," + site + "," + (!labelled ? "" : msi ? "MSI" : "MSS"));
      for (int j = 0; j < WIDTH; j++) {
        rows.append(',').append((float) (offset[j] + random.nextGaussian() + (msi ? 0.6 : 0)));
      }
      rows.append('\n');
    }
    return rows.toString();
  }

  private static Path table(String name, String rows) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".csv"),
        "bag,site,label"
            + IntStream.range(0, WIDTH).mapToObj(j -> ",f" + j).collect(Collectors.joining())
            + "\n"
            + rows);
  }

  private static Path train(String name, String rows, String flags) throws IOException {
    Bags.run(
            "train",
            "--instances",
            table(name, rows),
            "--output",
            folder.resolve(name),
            "--architecture linear " + flags)
        .assertSucceeded();
    return folder.resolve(name);
  }

  private static String predict(Path model, String rows, String flags) throws IOException {
    return Bags.run(
            "predict",
            "--model",
            model,
            "--instances",
            table("new", rows),
            "--output",
            folder,
            flags)
        .assertSucceeded()
        .err();
  }

  private static List<Row> predictions() {
    return Bags.rows(folder.resolve("predictions.csv"), "call");
  }

  private static double share(Predicate<Row> counted) {
    return predictions().stream()
        .mapToInt(row -> counted.test(row) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static Path adapt(String rows) throws IOException {
    Path adapted = folder.resolve("adapted.model");
    Bags.run(
            "adapt",
            "--model",
            oneHospital,
            "--instances",
            table("series", rows),
            "--output",
            adapted)
        .assertSucceeded();
    return adapted;
  }

  @BeforeAll
  static void trainAtOneHospital() throws IOException {
    oneHospital = train("home", rows("home", 200, 4, 0, true), "").resolve("slide.model");
  }

  @Test
  void correctionCarriesAModelToHospitalsThatItHasNotSeen() throws IOException {
    String rows =
        Stream.of("a", "b", "c", "d", "e", "f")
            .map(site -> rows(site, 40, 4, 3, true))
            .collect(Collectors.joining());
    Path corrected = train("corrected", rows, "");
    Map<String, Double> metrics = Bags.metrics(corrected);
    assertThat(metrics.get("auroc"))
        .isGreaterThan(0.88)
        .isGreaterThan(
            Bags.metrics(train("raw", rows, "--site-correction=false")).get("auroc") + 0.15);
    assertThat(metrics.get("site_from_features_auroc")).isGreaterThan(0.99);
    assertThat(metrics.get("label_from_site_auroc")).isLessThan(0.6);
    predict(corrected.resolve("slide.model"), rows, "");
    List<Row> validated = Bags.rows(corrected.resolve("predictions.csv"), "probability");
    assertThat(predictions().stream().mapToDouble(row -> row.number("probability")).toArray())
        .containsExactly(
            validated.stream().mapToDouble(row -> row.number("probability")).toArray(),
            within(1e-5));
  }

  @Test
  void ordinarySlidesAndBatchesAreSeldomFlagged() throws IOException {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(site -> rows("s" + site + "-", 20, 4, 0, false))
            .collect(Collectors.joining());
    assertThat(
            predict(oneHospital, rows, "")
                .lines()
                .filter(line -> line.contains("are shifted from")))
        .hasSizeLessThan(3);
    assertThat(share(row -> row.flag("unfamiliar"))).isLessThan(0.02);
  }

  @Test
  void aBatchOfMsiPatientsIsNotTakenForAHospitalsMark() throws IOException {
    assertThat(predict(oneHospital, rows("referrals", 60, 1, 0, false), ""))
        .doesNotContain("shifted");
    assertThat(share(row -> row.text("call").equals("MSI"))).isGreaterThan(0.8);
    predict(adapt(rows("referrals", 60, 1, 0, false)), rows("referrals", 60, 1, 0, false), "");
    assertThat(share(row -> row.text("call").equals("MSI"))).isGreaterThan(0.8);
  }

  @Test
  void norIsALargeOneInWhichTheErrorOfTheClassesGapShows() throws IOException {
    String rows = rows("many", 800, 1, 0, false);
    predict(oneHospital, rows, "--one-at-a-time");
    double alone = share(row -> row.flag("ruled_out"));
    assertThat(predict(oneHospital, rows, "")).doesNotContain("shifted");
    assertThat(share(row -> row.flag("ruled_out"))).isCloseTo(alone, within(0.005));
  }

  @Test
  void aLoneSlideIsNotItsOwnHospital() throws IOException {
    predict(oneHospital, rows("lone", 1, 1, 0, false), "");
    double alone = predictions().get(0).number("probability");
    predict(oneHospital, rows("lone", 30, 1, 0, false), "--one-at-a-time");
    assertThat(predictions().get(0).number("probability")).isEqualTo(alone).isGreaterThan(0.5);
  }

  @Test
  void aShiftedBatchGetsNoMssUntilTheModelIsAdapted() throws IOException {
    String rows = rows("away", 80, 4, 2, false);
    assertThat(predict(oneHospital, rows, ""))
        .contains("80 new patients of away are shifted", "slipstream adapt");
    assertThat(share(row -> row.text("call").equals("MSS") || row.flag("ruled_out"))).isZero();
    assertThat(predict(adapt(rows), rows, "--one-at-a-time")).doesNotContain("shifted");
    assertThat(
            share(
                row ->
                    row.text("call")
                        .equals(
                            Integer.parseInt(row.text("patient").substring(4)) % 4 == 0
                                ? "MSI"
                                : "MSS")))
        .isGreaterThan(0.75);
  }

  @Test
  void labelsExposeAFailingRuleOutAndSetItAgainButNeverForTheirOwnPatient() throws IOException {
    // These MSI tumours look stable, which no unlabelled check can see.
    String rows = rows("x", 40, 99, 0, true).replace("MSS", "MSI");
    assertThat(predict(oneHospital, rows, "")).contains("the rule-out keeps only");
    SlideModel adapted = SlideModel.read(adapt(rows));
    assertThat(adapted.card().adapted()).isEqualTo(new ModelCard.Adapted(40, 40, 40, true));
    predict(folder.resolve("adapted.model"), rows, "");
    assertThat(share(row -> row.flag("ruled_out"))).isLessThan(0.08);
    SlideModel unaware = SlideModel.read(adapt(rows.replace("x7,x,MSI", "x7,x,")));
    assertThat(adapted.adaptation().withoutOwn().get("x7").cutoffs().ruleOut())
        .isEqualTo(unaware.card().ruleOutThreshold())
        .isNotEqualTo(adapted.card().ruleOutThreshold());
  }

  @Test
  void aScannerStandsInForAMissingSite() throws IOException {
    Random random = new Random(1);
    StringBuilder sheet = new StringBuilder("patient,features,label\nlost,NA,MSI\n");
    for (int i = 0; i < 20; i++) {
      new FeatureFile(Bags.features(random, 4, i % 2 * 3 + i / 10 * 9, 1), 0, List.of())
          .writeArrow(
              folder.resolve(i + ".features.arrow"),
              Map.of(FeatureFile.SCANNER_KEY, "scanner " + i / 10));
      sheet.append("p" + i + "," + i + ".features.arrow," + (i % 2 == 1 ? "MSI" : "MSS") + "\n");
    }
    Path out = folder.resolve("scanners");
    assertThat(
            Bags.run(
                    "train",
                    "--input",
                    Files.writeString(folder.resolve("sheet.csv"), sheet),
                    "--output",
                    out,
                    "--architecture linear")
                .assertSucceeded()
                .err())
        .contains("lost");
    assertThat(ModelCard.read(out.resolve("card.json")).siteCorrection()).isEqualTo("scanner");
    assertThat(Bags.metrics(out).get("auroc")).isGreaterThan(0.9);
    assertThat(SlideModels.predict(out.resolve("slide.model"), folder.resolve("sheet.csv"), 1))
        .hasSize(20);
  }

  @Test
  void namesakesOfTrainingPatientsAtAnotherHospitalAreNewPatients() throws IOException {
    String rows = rows("away", 80, 4, 2, false).replaceAll("(?m)^away", "home");
    assertThat(predict(oneHospital, rows, "")).contains("80 new patients of away are shifted");
    assertThat(share(row -> row.text("call").equals("MSS"))).isZero();
    assertThat(predict(adapt(rows), rows, "")).doesNotContain("shifted");
    assertThat(share(row -> row.text("call").equals("MSS"))).isBetween(0.55, 0.85);
  }
}
