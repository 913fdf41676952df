package org.slipstream.core.mimsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampledBagTest {
  private static ReadRows rows(int width, int... qualities) {
    ReadRows rows = new ReadRows(width);
    for (int quality : qualities) {
      byte[] operations = new byte[width];
      operations[0] = 2;
      rows.add(operations, quality, false);
    }
    return rows;
  }

  private static final SampledBag BAG =
      new SampledBag(
          List.of(
              new ReadVector(rows(10, 11, 12), rows(10, 60)),
              new ReadVector(rows(40, 30), rows(40, 40, 50))),
          20,
          new Random(1));

  @Test
  void tumourReadsLieAboveNormalReadsAndAreDrawnWithReplacement() {
    assertThat(IntStream.range(0, 20).map(row -> BAG.value(0, row, 9, 1))).containsOnly(11, 12);
    assertThat(IntStream.range(20, 40).map(row -> BAG.value(0, row, 9, 1))).containsOnly(60);
    assertThat(BAG.value(0, 0, 10, 1)).as("padding").isZero();
  }

  @Test
  void channelsAreStandardisedOverTheBagAndAConstantOneIsZero() {
    FloatBuffer cells = FloatBuffer.allocate(2 * 40 * 40 * 3);
    BAG.putPicture(0, cells);
    BAG.putPicture(1, cells);
    for (int channel = 0; channel < 3; channel++) {
      double sum = 0;
      double squares = 0;
      for (int at = channel; at < cells.limit(); at += 3) {
        sum += cells.get(at);
        squares += cells.get(at) * cells.get(at);
      }
      assertThat(sum / 3200).isCloseTo(0, within(1e-6));
      assertThat(squares / 3200).isCloseTo(channel == 2 ? 0 : 1, within(1e-6));
    }
  }
}
