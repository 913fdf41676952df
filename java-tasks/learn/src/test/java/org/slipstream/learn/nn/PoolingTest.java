package org.slipstream.learn.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolingTest {
  private static final float[] TILES = {1, 2, 3, 0, -1, 1};

  private static Pass pass() {
    return Pass.inference(Device.cpu(), new float[0]);
  }

  private static NDArray projected(Pass pass) {
    return pass.call(
        "project", pass.tensor(TILES, 3, 2), pass.tensor(new float[] {1, 0, 0.5f, -1}, 2, 2));
  }

  @ParameterizedTest
  @CsvSource({
    "IDENTITY,1.96,1.89",
    "SQRT,1.4,1.374773",
    "LOG,0.678034,0.641854",
    "SIGMOID,0.876533,0.868756"
  })
  void variancePoolingMatchesVarpool(VarianceActivation activation, float first, float second) {
    try (Pass pass = pass()) {
      NDArray weights = pass.tensor(new float[] {0.5f, 0.3f, 0.2f}, 1, 3);
      assertThat(
              activation
                  .apply(new Pooling(pass, 3).variance(weights, projected(pass)))
                  .toFloatArray())
          .containsExactly(new float[] {first, second}, within(1e-6f));
    }
  }

  @Test
  void uniformWeightsUseEachBagsOwnSize() {
    try (Pass pass = pass()) {
      Pooling pooling = new Pooling(pass, 1, 3);
      NDArray rows = pass.tensor(new float[] {50, 60}, 1, 2).concat(projected(pass));
      assertThat(pooling.variance(pooling.uniformWeights(), rows).toFloatArray())
          .containsExactly(new float[] {0, 0, 2.666667f, 2}, within(1e-6f));
      assertThat(
              pooling.softmaxWeights(pass.tensor(new float[] {900, 1, 1, 1}, 4, 1)).toFloatArray())
          .containsExactly(pooling.uniformWeights().toFloatArray(), within(1e-6f));
    }
  }

  @Test
  void theFastTanhIsTanh() {
    try (Pass pass = pass()) {
      NDArray result =
          pass.call(
              "linear_tanh",
              pass.tensor(new float[] {-40, 0, 0.3f}, 3, 1),
              pass.tensor(new float[] {2}, 1, 1),
              pass.tensor(new float[] {0.1f}, 1));
      assertThat(result.toFloatArray())
          .containsExactly(
              new float[] {-1, (float) Math.tanh(0.1), (float) Math.tanh(0.7)}, within(1e-6f));
    }
  }

  @Test
  void graphOperatorsFollowTheirDefinitions() {
    try (Pass pass = pass()) {
      NDArray x = pass.tensor(new float[] {1, 2, -4}, 3, 1);
      NDArray sources = pass.indices(new long[] {0, 1, 2});
      NDArray targets = pass.indices(new long[] {2, 2, 0});
      float root6 = (float) Math.sqrt(6);
      assertThat(pass.call("gcn_sum", x, sources, targets).toFloatArray())
          .containsExactly(
              new float[] {0.5f - 4 / root6, 2, -4 / 3f + 1 / root6 + 2 / (float) Math.sqrt(3)},
              within(1e-5f));
      NDArray temperature = pass.tensor(new float[] {1}, 1);
      assertThat(pass.call("softmax_messages", x, temperature, sources, targets).toFloatArray())
          .containsExactly(
              new float[] {0, 0, (float) ((1 + 2 * Math.E) / (1 + Math.E))}, within(1e-5f));
    }
  }

  @Test
  void dropoutKeepsTheMeanAndDiffersFromMaskToMask() {
    float[][] masks = new float[2][100_000];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.stream(masks).forEach(mask -> DropoutMasks.fill(FloatBuffer.wrap(mask), 0.25, random));
    assertThat(IntStream.range(0, 100_000).mapToDouble(i -> masks[0][i]).average().orElseThrow())
        .isCloseTo(1, within(0.01));
    assertThat(IntStream.range(0, 100_000).filter(i -> masks[0][i] + masks[1][i] == 0).count())
        .isBetween(5900L, 6600L);
  }
}
