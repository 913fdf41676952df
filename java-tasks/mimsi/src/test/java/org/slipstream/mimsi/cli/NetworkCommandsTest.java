package org.slipstream.mimsi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.learn.mimsi.NetworkShape;
import org.slipstream.learn.mimsi.ResultFiles;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.StoredTensor;

class NetworkCommandsTest {
  @TempDir static Path shared;
  private static CommandRun training;

  @TempDir Path folder;

  @BeforeAll
  static void train() {
    for (int i = 0; i < 24; i++) {
      MadeUpVectors.write(shared.resolve(i < 20 ? "train" : "test"), "t" + i, 6, i % 2 == 1, i);
    }
    training =
        train(
            shared.resolve("train"),
            "--test-location",
            shared.resolve("test"),
            "--name",
            shared.resolve("m"),
            "--epochs",
            8,
            "--coverage",
            4,
            "--save",
            1);
  }

  private static CommandRun train(Path vectors, Object... more) {
    Stream<Object> fixed = Stream.of("mimsi-train", "--train-location", vectors);
    return CommandRun.of(MimsiMain.CLI, Stream.concat(fixed, Stream.of(more)).toArray());
  }

  private static CommandRun evaluate(Path model, Path vectors, Object... more) {
    Stream<Object> fixed =
        Stream.of("mimsi-evaluate", "--model", model, "--vector-location", vectors);
    return CommandRun.of(MimsiMain.CLI, Stream.concat(fixed, Stream.of(more)).toArray());
  }

  private static CommandRun evaluate(Path vectors, Object... more) {
    return evaluate(shared.resolve("m.model"), vectors, more);
  }

  private static double[] curve(String name) {
    return Npy.read(shared.resolve("m_" + name + ".npy")).toDoubles();
  }

  @Test
  void trainingLearnsAndSavesItsCurves() {
    assertThat(training.assertSucceeded().out())
        .contains(
            "lowest validation loss",
            "AUROC 1.0000",
            "True positives 2, false negatives 0, true negatives 2");
    assertThat(curve("trainloss")).hasSize(8);
    assertThat(curve("trainloss")[7]).isLessThan(curve("trainloss")[0] / 2);
    assertThat(curve("trainerror")).hasSize(8);
    assertThat(curve("fpr")).startsWith(0, 0).endsWith(1).hasSameSizeAs(curve("thres"));
    assertThat(curve("tpr")).startsWith(0).endsWith(1, 1).isSorted();
  }

  @Test
  void theTrainedModelCallsNewCasesAndWritesMimsisFiles() throws IOException {
    CommandRun run =
        evaluate(
                shared.resolve("test"),
                "--save",
                "--save-format",
                "both",
                "--save-location",
                folder,
                "--name",
                "r",
                "--min-loci",
                6)
            .assertSucceeded();
    assertThat(run.err()).isEmpty();
    List<String> lines = Files.readAllLines(folder.resolve("r_results.txt"));
    assertThat(lines).isEqualTo(run.out().lines().toList());
    assertThat(lines)
        .map(line -> line.replaceAll("\t[0-9.]+", ""))
        .containsExactly(
            ResultFiles.HEADER, "t20\tn\tMSS", "t21\tn\tMSI-H", "t22\tn\tMSS", "t23\tn\tMSI-H");
    double[] scores = Npy.read(folder.resolve("t20_n_results.npy")).toDoubles();
    assertThat(scores).hasSize(10);
    assertThat(Double.parseDouble(lines.get(1).split("\t")[3]))
        .isEqualTo(Arrays.stream(scores).max().orElseThrow());
  }

  @Test
  void tooFewLociAreIndeterminateNotStable() {
    MadeUpVectors.write(folder, "few", 3, false, 1);
    Path json = folder.resolve("mimsi.json");
    CommandRun run = evaluate(folder, "--json", json).assertSucceeded();
    assertThat(run.out()).contains("MSI-Ind");
    assertThat(run.err()).contains("warning:", "3, where a call needs 10");
    MimsiCall call = MimsiCall.read(json);
    assertThat(call.status()).isEqualTo(MsiStatus.INDETERMINATE);
    assertThat(call.high()).isLessThan(0.5);
    assertThat(call.lociUsed()).isEqualTo(3);

    Path deeper = folder.resolve("deeper.model");
    Checkpoints.write(deeper, new NetworkShape(MadeUpVectors.READS + 2, false).randomWeights(1));
    assertThat(evaluate(deeper, folder).assertSucceeded().out())
        .contains("few\tn\tNA\tNA\tNA\tNA\tNA\tMSI-Ind");
  }

  @Test
  void aDamagedCaseFailsTheRunButNotTheOtherCases() throws IOException {
    Files.writeString(folder.resolve("a_-1_data.npy"), "not an array");
    MadeUpVectors.write(folder, "=b", 6, true, 1);
    evaluate(folder, "--save", "--save-location", folder).assertRefused("a_-1_data.npy");
    assertThat(Files.readString(folder.resolve("test_run_001_results.txt"))).contains("\n'=b\tn\t");
  }

  @Test
  void refusesFlagsAndModelsThatDoNotFit() {
    Path test = shared.resolve("test");
    evaluate(test, "--coverage", 100).assertRefused("is a model for --coverage 4");
    evaluate(test, "--use-attention").assertRefused("has no attention layers");
    evaluate(test, "--confidence-interval", 95).assertRefused("--confidence-interval");
    evaluate(test, "--json", folder.resolve("x.json")).assertRefused("holds 4 cases");
    evaluate(folder).assertRefused("run mimsi-vectors first");

    Map<String, StoredTensor> tensors = new NetworkShape(2, false).randomWeights(1);
    tensors.put("classifier.0.bias", StoredTensor.of(new float[] {Float.NaN}, 1));
    Checkpoints.write(folder.resolve("nan.model"), tensors);
    evaluate(folder.resolve("nan.model"), test).assertRefused("nan.model", "NaN");
  }

  @Test
  void trainingNeedsBothClassesAndAnEvenCoverage() {
    MadeUpVectors.write(folder, "only", 3, false, 1);
    train(folder, "--coverage", 4).assertRefused("needs MSI and MSS cases");
    train(folder, "--coverage", 5).assertRefused("must be even");
  }
}
