package org.slipstream.slide.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.openslide.OpenSlideSlide;

class PyramidWriterTest {
  @TempDir Path folder;

  private static byte[] gradient(int left, int top, int width, int height) {
    RgbImage image = RgbImage.black(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.set(x, y, (left + x) / 4 << 16 | (top + y) / 4 << 8 | 90);
      }
    }
    return image.pixels();
  }

  @ParameterizedTest
  @EnumSource(Compression.class)
  void openSlideReadsEveryLevel(Compression compression) {
    Path file = folder.resolve("slide.tif");
    PyramidWriter.colour(1000, 700, 0.499)
        .compression(compression)
        .threads(2)
        .write(file, PyramidWriterTest::gradient);

    try (Slide slide = OpenSlideSlide.open(file)) {
      assertThat(slide.levels()).extracting(Level::width).containsExactly(1000, 500, 250);
      assertThat(slide.mpp(null)).isCloseTo(0.499, within(1e-6));
      for (int level = 0; level < 3; level++) {
        RgbImage corner = slide.read(level, (960 >> level), (680 >> level), 1, 1);
        int tolerance = compression == Compression.JPEG ? 4 : 0;
        assertThat(corner.rgb(0, 0) >> 16).isCloseTo(240, within(tolerance));
        assertThat(corner.rgb(0, 0) >> 8 & 0xff).isCloseTo(170, within(tolerance));
      }
      assertThat(slide.read(0, 1000, 0, 1, 1).rgb(0, 0)).isEqualTo(0xffffff);
    }
  }

  @Test
  void bytesDoNotDependOnThreads() {
    for (int threads : new int[] {1, 3}) {
      PyramidWriter.colour(900, 600, 1)
          .threads(threads)
          .write(folder.resolve(threads + ".tif"), PyramidWriterTest::gradient);
    }
    assertThat(folder.resolve("1.tif")).hasSameBinaryContentAs(folder.resolve("3.tif"));
  }
}
