package org.slipstream.simulate.slides;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slipstream.simulate.chance.Chance;

class SlidePainterTest {
  private static final Stain STAIN = new Stain(new Chance(1, "stain", 0));

  @Test
  void anInflamedSlideIsDarkerInSomeTissueTilesAndUnchangedInOthers() {
    Section quiet = SlidePainter.paint(1, "p", false);
    Section inflamed = SlidePainter.paint(1, "p", true);
    double[] darkening =
        IntStream.range(0, 8 * 7)
            .filter(tile -> quiet.isTissue(tile % 8 * 256 + 128, tile / 8 * 256 + 128))
            .mapToDouble(tile -> brightness(quiet, tile) - brightness(inflamed, tile))
            .toArray();
    assertThat(darkening).hasSizeBetween(24, 48);
    assertThat(Arrays.stream(darkening).filter(change -> change > 15)).hasSizeGreaterThan(4);
    assertThat(Arrays.stream(darkening).filter(change -> change < 2)).hasSizeGreaterThan(4);
    assertThat(brightness(inflamed, 0)).as("glass in the corner").isGreaterThan(235);
  }

  private static double brightness(Section section, int tile) {
    byte[] pixels = section.stained(STAIN, tile % 8 * 256, tile / 8 * 256, 256, 256);
    return IntStream.range(0, pixels.length).map(i -> pixels[i] & 0xff).average().orElseThrow();
  }
}
