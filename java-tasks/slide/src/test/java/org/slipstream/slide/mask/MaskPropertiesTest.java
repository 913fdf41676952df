package org.slipstream.slide.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slipstream.slide.image.Filters;

/** Checks the word-wise mask operations against pixel-by-pixel definitions on random masks. */
class MaskPropertiesTest {
  private final Random random = new Random(7);

  private BitMask randomMask() {
    int width = 1 + random.nextInt(150);
    int height = 1 + random.nextInt(30);
    byte[] values = new byte[width * height];
    random.nextBytes(values);
    int density = random.nextInt(256);
    return BitMask.where(values, width, height, value -> value < density);
  }

  private static byte[] all(BitMask mask) {
    return mask.bytes(0, 0, mask.width(), mask.height());
  }

  @Test
  void filledOutlinesGiveBackTheMask() {
    for (int round = 0; round < 100; round++) {
      BitMask mask = randomMask();
      BitMask redrawn = new BitMask(mask.width(), mask.height());
      Outline.trace(mask, Outline.Course.EDGES).forEach(outline -> outline.fill(redrawn, true));
      assertThat(Arrays.mismatch(all(redrawn), all(mask))).isEqualTo(-1);
    }
  }

  @Test
  void windowsCountTheirPixels() {
    for (int round = 0; round < 200; round++) {
      BitMask mask = randomMask();
      int left = random.nextInt(170) - 10;
      int top = random.nextInt(30) - 5;
      int width = 1 + random.nextInt(140);
      long expected =
          IntStream.range(0, width * 9)
              .filter(i -> mask.get(left + i % width, top + i / width))
              .count();
      assertThat(mask.count(left, top, left + width, top + 9)).isEqualTo(expected);
      assertThat(mask.cropped(left, top, width, 9).count()).isEqualTo(expected);
      assertThat(mask.not().count() + mask.count()).isEqualTo((long) mask.width() * mask.height());
    }
  }

  @Test
  void dilationReachesExactlyTheDisc() {
    for (int radius : new int[] {1, 3, 70}) {
      BitMask dot = new BitMask(200, 150);
      dot.fill(75, 60, 61, true);
      BitMask disc = Morphology.dilate(dot, radius);
      long wrong =
          IntStream.range(0, 200 * 150)
              .filter(
                  i -> {
                    int dy = i / 200 - 75;
                    boolean inside =
                        Math.abs(dy) <= radius
                            && Math.abs(i % 200 - 60)
                                <= Math.rint(Math.sqrt(radius * radius - dy * dy));
                    return inside != disc.get(i % 200, i / 200);
                  })
              .count();
      assertThat(wrong).isZero();
    }
  }

  @Test
  void closingOnlyAddsAndOpeningOnlyRemoves() {
    for (int round = 0; round < 50; round++) {
      BitMask mask = randomMask();
      assertThat(mask.minus(Morphology.close(mask, 2)).count()).isZero();
      assertThat(Morphology.open(mask, 2).minus(mask).count()).isZero();
    }
  }

  @Test
  void medianEqualsTheMiddleOfTheSortedWindow() {
    byte[] values = new byte[23 * 11];
    random.nextBytes(values);
    byte[] medians = Filters.median(values, 23, 11, 5, 2);
    for (int i = 0; i < values.length; i++) {
      int x = i % 23;
      int y = i / 23;
      int[] window =
          IntStream.range(0, 25)
              .map(
                  k ->
                      values[
                              Math.max(0, Math.min(10, y + k / 5 - 2)) * 23
                                  + Math.max(0, Math.min(22, x + k % 5 - 2))]
                          & 0xff)
              .sorted()
              .toArray();
      assertThat(medians[i] & 0xff).isEqualTo(window[12]);
    }
  }
}
