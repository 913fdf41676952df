package org.slipstream.learn.mimsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.mimsi.SampledBag;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.learn.mimsi.MimsiCaller.Interval;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.weights.StoredTensor;
import org.slipstream.torch.weights.Weights;

class MimsiNetworkTest {
  private static final int COVERAGE = 6;
  private static final List<ReadVector> VECTORS = MadeUpVectors.of(20, true, 1);

  private static Weights weights(Map<String, StoredTensor> tensors) {
    return new Weights(Path.of("test.model"), tensors, Map.of());
  }

  /** Larger than the usual start, at which scores hardly depend on the input. */
  private static Weights livelyWeights(boolean attention) {
    Map<String, StoredTensor> tensors = new NetworkShape(COVERAGE, attention).randomWeights(1);
    Weights usual = weights(tensors);
    tensors.replaceAll(
        (name, tensor) -> {
          float[] values = usual.floats(name, tensor.shape());
          for (int i = 0; i < values.length; i++) {
            values[i] *= 1.75f;
          }
          return StoredTensor.of(values, tensor.shape());
        });
    return weights(tensors);
  }

  /** The numbers are those of MiMSI's own loader and network, given the same weights and draws. */
  @ParameterizedTest
  @CsvSource({"false, 0.58908141, 0.56498939", "true, 0.51621884, 0.52033520"})
  void scoresAsMimsiDoesAtAnyThreadCount(boolean attention, double first, double second) {
    try (MimsiNetwork network = new MimsiNetwork(livelyWeights(attention), Device.cpu());
        Workers one = new Workers(1);
        Workers three = new Workers(3)) {
      List<Double> scores = new Evaluator(network, one).scores(VECTORS, 2, 2);
      assertThat(scores.get(0)).isCloseTo(first, within(2e-6));
      assertThat(scores.get(1)).isCloseTo(second, within(2e-6));
      assertThat(new Evaluator(network, three).scores(VECTORS, 2, 2)).isEqualTo(scores);
    }
  }

  @Test
  void neitherThreadsNorRecomputingActivationsChangeTraining() {
    float[] plain = firstLayerAfterTwoSteps(1, GradientDescent.ROWS_REMEMBERED);
    assertThat(plain).isNotEqualTo(livelyWeights(true).floats("conv1.0.weight", 32, 3, 3, 3));
    assertThat(firstLayerAfterTwoSteps(3, GradientDescent.ROWS_REMEMBERED)).isEqualTo(plain);
    assertThat(firstLayerAfterTwoSteps(2, 8 * 2 * COVERAGE)).isEqualTo(plain);
  }

  private static float[] firstLayerAfterTwoSteps(int threads, int rowsRemembered) {
    try (MimsiNetwork network = new MimsiNetwork(livelyWeights(true), Device.cpu());
        Workers workers = new Workers(threads)) {
      GradientDescent descent = new GradientDescent(network, workers, 1e-4, 0, rowsRemembered);
      SampledBag bag = new SampledBag(VECTORS, COVERAGE, new Random(1));
      double before = descent.step(bag, true);
      assertThat(descent.step(bag, true)).isGreaterThan(before);
      return weights(network.snapshot()).floats("conv1.0.weight", 32, 3, 3, 3);
    }
  }

  @Test
  void onlyAWholeMimsiNetworkIsAModel() {
    Map<String, StoredTensor> tensors = new HashMap<>(new NetworkShape(2, true).randomWeights(1));
    assertThat(NetworkShape.of(weights(tensors))).isEqualTo(new NetworkShape(2, true));
    tensors.put("fc.bias", StoredTensor.of(new float[1], 1));
    assertThatThrownBy(() -> NetworkShape.of(weights(tensors))).hasMessageContaining("fc.bias");
    tensors.remove("conv3_2.2.bias");
    assertThatThrownBy(() -> NetworkShape.of(weights(tensors)))
        .hasMessageContaining("conv3_2.2.bias");
    assertThatThrownBy(() -> NetworkShape.of(weights(Map.of())))
        .hasMessageContaining("is not a MiMSI model");
  }

  @Test
  void theStatusFollowsStudentsInterval() {
    Interval wide = Interval.of(List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0), 0.95);
    assertThat(wide.low()).isCloseTo(0.55 - 2.262157 * 0.0957427, within(1e-6));
    assertThat(wide.status()).isEqualTo(MsiStatus.INDETERMINATE);
    assertThat(Interval.of(Collections.nCopies(10, 0.5), 0.95).status()).isEqualTo(MsiStatus.MSS);
    Interval high = Interval.of(List.of(0.6, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0), 0.95);
    assertThat(high.high()).isEqualTo(1);
    assertThat(high.status()).isEqualTo(MsiStatus.MSI);
  }
}
