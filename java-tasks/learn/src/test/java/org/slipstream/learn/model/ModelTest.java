package org.slipstream.learn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.Statistics;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.learn.Bags;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Softmax;

class ModelTest {
  @TempDir Path folder;

  @Test
  void aVersionOneModelStillGivesItsPredictions() throws IOException {
    Path table = Bags.labelled(folder.resolve("bags.csv"), 24, 4);
    Path model = TestFiles.beside(ModelTest.class, "version-1.model");
    Bags.run("predict", "--model", model, "--instances", table, "--output", folder)
        .assertSucceeded();
    List<Row> then = Bags.rows(TestFiles.beside(ModelTest.class, "version-1.csv"), "patient");
    List<Row> now = Bags.rows(folder.resolve("predictions.csv"), "patient");
    assertThat(now).hasSize(24);
    for (int i = 0; i < now.size(); i++) {
      assertThat(now.get(i).number("probability"))
          .isCloseTo(then.get(i).number("probability"), within(1e-4));
    }
  }

  @Test
  void aVersionOneModelCanBeAdapted() throws IOException {
    Path model = TestFiles.beside(ModelTest.class, "version-1.model");
    double[] home = probabilities(model, newPatients(0));
    Path adapted = folder.resolve("adapted.model");
    assertThat(
            Bags.run("adapt", "--model", model, "--instances", newPatients(-4), "--output", adapted)
                .assertSucceeded()
                .err())
        .contains("consecutive series");
    assertThat(MathArrays.distance1(probabilities(adapted, newPatients(-4)), home))
        .isLessThan(MathArrays.distance1(probabilities(model, newPatients(-4)), home) / 4);
  }

  private Path newPatients(double shift) throws IOException {
    Random random = new Random(1);
    Path table =
        Bags.table(
            folder.resolve("bags.csv"),
            "site",
            40,
            bag -> "B",
            bag -> Bags.features(random, 9, bag % 2 * 4 + shift, 1));
    return Files.writeString(table, Files.readString(table).replace("\np", "\nnew"));
  }

  private double[] probabilities(Path model, Path table) {
    Bags.run("predict", "--model", model, "--instances", table, "--output", folder)
        .assertSucceeded();
    return Bags.rows(folder.resolve("predictions.csv"), "call").stream()
        .mapToDouble(row -> row.number("probability"))
        .toArray();
  }

  @Test
  void damagedModelsAreRefusedOrUnchanged() throws IOException {
    Path valid = TestFiles.beside(ModelTest.class, "version-1.model");
    String checksum = ModelFiles.checksum(SlideModel.read(valid));
    Mutations.assertReadOrRefused(
        valid,
        folder,
        200,
        file -> assertThat(ModelFiles.checksum(SlideModel.read(file))).isEqualTo(checksum));
  }

  @Test
  void calibrationUndoesOverconfidenceAndTheRuleOutKeepsItsSensitivity() {
    Random random = new Random(1);
    double[] logits =
        DoubleStream.generate(() -> 2 * random.nextGaussian() - 1.5).limit(6000).toArray();
    List<Target> targets =
        Arrays.stream(logits)
            .mapToObj(
                logit -> Target.ofClass(random.nextDouble() < Softmax.logistic(logit) ? 1 : 0))
            .toList();
    double[][] scores =
        Arrays.stream(logits)
            .mapToObj(logit -> new double[] {0, 5 * logit + 7})
            .toArray(double[][]::new);
    Calibration calibration =
        Calibration.fit(Arrays.copyOf(scores, 3000), targets.subList(0, 3000));
    double[][] values = Arrays.stream(scores).map(calibration::apply).toArray(double[][]::new);
    Cutoffs cutoffs =
        Cutoffs.fit(
            Arrays.copyOf(values, 3000), targets.subList(0, 3000), new Cutoffs.Aims(null, 0.95, 2));
    for (int i = 3000; i < 3100; i++) {
      assertThat(values[i][1]).isCloseTo(Softmax.logistic(logits[i]), within(0.04));
    }
    assertThat(
            IntStream.range(3000, 6000)
                .filter(i -> targets.get(i).label() == 1)
                .map(i -> cutoffs.rulesOut(values[i]) ? 0 : 1)
                .average()
                .orElseThrow())
        .isCloseTo(0.95, within(0.02));
  }

  @Test
  void theRuleOutOfASmallCohortSeldomFallsShort() {
    Random random = new Random(1);
    int[] labels = IntStream.range(0, 150).map(i -> i < 23 ? 1 : 0).toArray();
    double[] kept =
        DoubleStream.generate(
                () -> {
                  double[] scores =
                      Arrays.stream(labels)
                          .mapToDouble(
                              label -> Softmax.logistic(random.nextGaussian() + 1.7 * label))
                          .toArray();
                  return new NormalDistribution()
                      .cumulativeProbability(
                          1.7 - Calibration.logit(RuleOut.threshold(scores, labels, 0.95)));
                })
            .limit(100)
            .toArray();
    assertThat(Statistics.quantile(kept, 0.1)).isGreaterThan(0.93);
    assertThat(Statistics.median(kept)).isBetween(0.95, 0.99);
  }

  @Test
  void risksStayBoundedAndInOrderWhenTwoPatientsSetTheirScale() {
    Calibration scale = Calibration.fit(new double[][] {{0}, {0.001}}, List.of());
    assertThat(
            DoubleStream.of(-9, -1, 0, 1, 9)
                .map(risk -> scale.apply(new double[] {risk})[0])
                .boxed())
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(risk -> Math.abs(risk) < 5);
  }

  @Test
  void calibrationNeverReversesTheNetwork() {
    double[][] scores = {{1, -1}, {2, -2}, {-1, 1}, {-2, 2}};
    assertThat(Calibration.fit(scores, Stream.of(1, 1, 0, 0).map(Target::ofClass).toList()).slope())
        .isPositive();
  }
}
