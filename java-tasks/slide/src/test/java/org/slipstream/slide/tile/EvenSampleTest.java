package org.slipstream.slide.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvenSampleTest {
  @Test
  void everyPartOfTheTissueGetsItsShare() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int width = 32 + random.nextInt(60);
      int count = 20 + random.nextInt(400);
      TileList tiles =
          new TileList(
              new TileGeometry(0.5, 0.5, 10, 10),
              IntStream.range(0, 32 * width).map(i -> i % width * 10).toArray(),
              IntStream.range(0, 32 * width).map(i -> i / width * 10).toArray());
      int[] chosen = EvenSample.of(tiles, count, trial);

      assertThat(chosen)
          .hasSize(count)
          .isSorted()
          .doesNotHaveDuplicates()
          .isEqualTo(EvenSample.of(tiles, count, trial))
          .isNotEqualTo(EvenSample.of(tiles, count, trial + 1));
      TileList sample = tiles.select(chosen);
      // A square of 16 x 16 tiles is one stretch of the curve, so only its two ends are in doubt.
      assertThat((double) sample.filter(i -> sample.x(i) / 160 == 1 && sample.y(i) < 160).count())
          .isCloseTo(256.0 * count / tiles.count(), within(2.5));
      assertThat(EvenSample.of(tiles, tiles.count() + 1, trial)).hasSize(tiles.count());
    }
  }
}
