package org.slipstream.embed.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slipstream.slide.RgbImage;

class ColourTextureTest {
  private static final int HAEMATOXYLIN_MEAN = 6;
  private static final int EOSIN_MEAN = 8;

  private static float[] featuresOf(RgbImage tile) {
    return new ColourTexture().encode(List.of(tile))[0];
  }

  private static RgbImage chequered(int square, int first, int second) {
    RgbImage tile = RgbImage.black(64, 64);
    for (int i = 0; i < 64 * 64; i++) {
      tile.set(i % 64, i / 64, (i % 64 / square + i / 64 / square) % 2 == 0 ? first : second);
    }
    return tile;
  }

  @Test
  void separatesTheStains() {
    // One unit of each stain: 256 × 10^-density - 1 in each channel.
    float[] haematoxylin = featuresOf(chequered(1, 0x383282, 0x383282));
    float[] eosin = featuresOf(chequered(1, 0xd919c6, 0xd919c6));
    assertThat(haematoxylin[HAEMATOXYLIN_MEAN]).isCloseTo(1, offset(0.02f));
    assertThat(haematoxylin[EOSIN_MEAN]).isCloseTo(0, offset(0.02f));
    assertThat(eosin[HAEMATOXYLIN_MEAN]).isCloseTo(0, offset(0.02f));
    assertThat(eosin[EOSIN_MEAN]).isCloseTo(1, offset(0.02f));
  }

  @Test
  void tellsTexturesOfTheSameColoursApart() {
    float[] fine = featuresOf(chequered(2, 0x383282, 0xffffff));
    float[] coarse = featuresOf(chequered(16, 0x383282, 0xffffff));
    assertThat(Arrays.copyOf(fine, 34)).containsExactly(Arrays.copyOf(coarse, 34), offset(1e-5f));
    assertThat(fine[34]).isGreaterThan(5 * coarse[34]);
    assertThat(fine[62]).isLessThan(coarse[62]);
  }

  @Test
  void doesNotDependOnOrientation() {
    RgbImage tile = CalibrationTile.of(64);
    RgbImage turned = RgbImage.black(64, 64);
    for (int i = 0; i < 64 * 64; i++) {
      turned.set(63 - i / 64, i % 64, tile.rgb(i % 64, i / 64));
    }
    assertThat(featuresOf(turned)).containsExactly(featuresOf(tile), offset(1e-4f));
  }
}
