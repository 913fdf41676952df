package org.slipstream.learn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.Progress;
import org.slipstream.learn.Bags;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.mil.BagSize;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Workers;

class TrainingRulesTest {
  private static Training training(String... pairs) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      values.put(pairs[i], pairs[i + 1]);
    }
    return Settings.standard().with(values).training();
  }

  @Test
  void optimisersFollowTheirDefinitions() {
    float[] weights = {1};
    Optimizer sgd = new Optimizer(training("optimizer", "sgd", "weight-decay", "0.5"), 1);
    sgd.step(weights, new float[] {2}, 0.1);
    sgd.step(weights, new float[] {2}, 0.1);
    assertThat(weights[0]).isCloseTo(0.75f - 0.1f * (0.9f * 2.5f + 2.375f), within(1e-6f));

    weights[0] = 1;
    Optimizer adam = new Optimizer(training("weight-decay", "0"), 1);
    adam.step(weights, new float[] {2}, 0.1);
    adam.step(weights, new float[] {-1}, 0.1);
    double second = (0.08 / 0.19) / Math.sqrt((0.999 * 0.004 + 0.001) / (1 - 0.999 * 0.999));
    assertThat((double) weights[0]).isCloseTo(0.9 - 0.1 * second, within(1e-5));
  }

  @Test
  void patienceCountsFromTheTenthEpochAndSmallGainsDoNotResetIt() {
    EarlyStopping stopping = new EarlyStopping(3);
    for (int epoch = 1; epoch <= 12; epoch++) {
      assertThat(stopping.exhausted()).isFalse();
      assertThat(stopping.observe(epoch, new double[] {epoch * 1e-4})).isTrue();
    }
    assertThat(stopping.exhausted()).isTrue();
    assertThat(stopping.observe(13, new double[] {0})).isFalse();
  }

  @Test
  void theRateFallsAfterMoreThanFiveEpochsOnAPlateau() {
    LearningRate rate = new LearningRate(training("schedule", "plateau", "learning-rate", "1"));
    IntStream.range(0, 6).forEach(unused -> rate.observe(1));
    assertThat(rate.at(7)).isEqualTo(1);
    rate.observe(1);
    assertThat(rate.at(8)).isEqualTo(Math.sqrt(0.1));
  }

  @Test
  void resamplingEvensOutClassesAndCoxNeverGetsALonePatient() {
    List<Example<Integer>> examples =
        IntStream.range(0, 1001)
            .mapToObj(i -> new Example<>(i, Target.ofClass(i < 50 ? 1 : 0)))
            .toList();
    Training training = training("imbalance", "resample", "batch-size", "500");
    List<List<Example<Integer>>> batches =
        Batches.deal(examples, training, new CrossEntropyLoss(new double[2], 0), new Random(1));
    assertThat(batches).extracting(List::size).containsExactly(500, 500, 1);
    assertThat(batches.get(0).stream().filter(own -> own.target().label() == 1).count())
        .isBetween(210L, 290L);
    assertThat(Batches.deal(examples, training, new CoxLoss(), new Random(1)))
        .extracting(List::size)
        .containsExactly(500, 501);
  }

  private static List<Example<Instances>> examples(int count, int tiles) {
    Random random = new Random(1);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Example<Instances>(
                    new Bag(Slide.of("s", Bags.features(random, i == 0 ? 1 : tiles + i, 0, 1))),
                    new Target(i % 2, i, i % 3 != 2)))
        .toList();
  }

  private static MilNetwork network(String model, Map<String, String> more, int outputs) {
    Settings settings =
        Settings.preset(model)
            .with(
                Map.of(
                    "width",
                    "8",
                    "attention-width",
                    "4",
                    "head-width",
                    "4",
                    "dropout",
                    "0",
                    "input-dropout",
                    "0"))
            .with(more);
    float[] ones = {1, 1, 1, 1, 1, 1};
    return new MilNetwork(
        settings.network(), new Scaler(new float[6], ones), outputs, BagSize.WHOLE);
  }

  /** Bags of 300 tiles make several passes a batch, and the one-tile bag has no variance. */
  @ParameterizedTest
  @CsvSource({
    "amil_var_nn,COX",
    "sum_var_mil,RANKING",
    "amil_gcn,DISCRETE",
    "patch_gcn,CLASSIFICATION",
    "transformer,CLASSIFICATION"
  })
  void gradientsAgreeWithFiniteDifferences(String model, Task task) {
    List<Example<Instances>> batch = examples(6, 300);
    Training training = training();
    Loss loss = task.loss(2, training, Example.targets(batch));
    MilNetwork network =
        network(
            model,
            Map.of(
                "variance-activation",
                "sqrt",
                "separate-attention",
                "true",
                "head-activation",
                "tanh"),
            task.outputs(2, training));
    float[] weights = network.initialWeights(new SplittableRandom(3));
    try (Workers workers = new Workers(2)) {
      Runner<Instances> runner = new Runner<>(network, workers);
      float[] gradient = runner.slope(weights, batch, loss, 1, new Random(1)).gradient();
      double length =
          Math.sqrt(
              IntStream.range(0, gradient.length)
                  .mapToDouble(i -> gradient[i] * gradient[i])
                  .sum());
      double[] losses = new double[2];
      for (int side = 0; side < 2; side++) {
        float[] moved = weights.clone();
        Optimizer.addScaled(moved, (float) ((2 * side - 1) * 1e-3 / length), gradient);
        losses[side] =
            loss.evaluate(runner.outputs(moved, Example.inputs(batch)), Example.targets(batch))
                .loss();
      }
      assertThat(length).isPositive();
      assertThat((losses[1] - losses[0]) / 2e-3).isCloseTo(length, within(0.03 * length));
    }
  }

  @Test
  void accumulatingSmallBatchesEqualsOneLargeBatch() {
    List<Example<Instances>> examples = examples(7, 3);
    List<float[]> weights = new ArrayList<>();
    try (Workers workers = new Workers(1)) {
      for (String[] way : new String[][] {{"7", "1"}, {"3", "3"}}) {
        Training training =
            training(
                "optimizer",
                "sgd",
                "epochs",
                "1",
                "learning-rate",
                "0.5",
                "batch-size",
                way[0],
                "accumulate",
                way[1]);
        Loss loss = Task.CLASSIFICATION.loss(2, training, Example.targets(examples));
        weights.add(
            new Trainer<>(
                    network("compact", Map.of(), 2), Task.CLASSIFICATION, loss, training, workers)
                .fit(examples, examples, 1, new Progress("", 0, ""))
                .weights());
      }
    }
    assertThat(weights.get(1)).containsExactly(weights.get(0), within(1e-5f));
  }
}
