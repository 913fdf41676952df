package org.slipstream.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  /** Worked out from Wilson's formula with z = 1.959964. */
  @ParameterizedTest
  @CsvSource({
    "81,263,0.2553,0.3662",
    "0,20,0,0.1611",
    "1,29,0.0061,0.1718",
    "9,9,0.7009,1",
    "0,0,0,1"
  })
  void wilsonIntervals(int hits, int total, double low, double high) {
    assertThat(Statistics.wilson(hits, total).low()).isCloseTo(low, within(1e-4));
    assertThat(Statistics.wilson(hits, total).high()).isCloseTo(high, within(1e-4));
  }

  @Test
  void quantilesInterpolateAndLeaveTheValuesAlone() {
    double[] values = {8, 1, 4, 2};
    assertThat(Statistics.quantile(values, 0)).isEqualTo(1);
    assertThat(Statistics.quantile(values, 0.25)).isEqualTo(1.75);
    assertThat(Statistics.median(values)).isEqualTo(3);
    assertThat(Statistics.quantile(values, 1)).isEqualTo(8);
    assertThat(values).containsExactly(8, 1, 4, 2);
    assertThat(Statistics.median(new double[0])).isNaN();
    assertThat(Statistics.quantile(new double[] {Double.NaN, 2, 3}, 0)).isEqualTo(2);
  }
}
