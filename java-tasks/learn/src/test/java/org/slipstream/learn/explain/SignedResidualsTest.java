package org.slipstream.learn.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignedResidualsTest {
  @Test
  void matchVarpool() {
    double[] weights = {0.5, 0.3, 0.2};
    assertThat(SignedResiduals.of(new double[] {1, 3, -1}, weights).values())
        .containsExactly(new double[] {-0.020, 0.972, -0.968}, within(1e-6));
    assertThat(SignedResiduals.of(new double[] {-1.5, 1.5, -1.5}, weights).values())
        .containsExactly(new double[] {-0.405, 1.323, -0.162}, within(1e-6));
  }

  @Test
  void theSpectrumIsCentredOnEachPercentile() {
    Map<String, int[]> rows =
        new SignedResiduals(IntStream.range(0, 200).asDoubleStream().toArray()).rows();
    assertThat(rows.get("percentile 0")).startsWith(0).endsWith(9);
    assertThat(rows.get("percentile 30")).startsWith(55).endsWith(64);
    assertThat(rows.get("percentile 100")).startsWith(190).endsWith(199);
    assertThat(rows.get("highest")).startsWith(199).hasSize(20);
  }
}
