package org.slipstream.slide.stain;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.tiff.Compression;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

class MacenkoTest {
  /** The same concentrations, drawn with the given stains. */
  private static RgbImage stained(double[] haematoxylin, double[] eosin, double strength) {
    Random random = new Random(1);
    return TestSlides.paint(
        64,
        64,
        (x, y) -> {
          double first = x % 3 == 0 ? 0 : strength * (0.6 + random.nextDouble());
          double second = x % 3 == 1 ? 0 : strength * (0.8 + random.nextDouble() / 2);
          return IntStream.range(0, 3)
              .reduce(
                  0,
                  (rgb, c) ->
                      rgb << 8
                          | (int) (240 * Math.exp(-first * haematoxylin[c] - second * eosin[c])));
        });
  }

  private static double distance(RgbImage one, RgbImage other) {
    return IntStream.range(0, one.pixels().length)
        .map(i -> Math.abs((one.pixels()[i] & 0xff) - (other.pixels()[i] & 0xff)))
        .average()
        .orElseThrow();
  }

  @Test
  void otherStainsAndStrengthsBecomeTheReferences() {
    RgbImage reference =
        stained(new double[] {0.56, 0.72, 0.41}, new double[] {0.22, 0.80, 0.56}, 1);
    RgbImage other =
        stained(new double[] {0.68, 0.66, 0.32}, new double[] {0.30, 0.88, 0.37}, 0.75);

    assertThat(distance(other, reference)).isGreaterThan(15);
    assertThat(distance(Macenko.of(reference).orElseThrow().apply(other), reference)).isLessThan(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"MACENKO", "REINHARD"})
  void oneEstimateASlideKeepsTheContrastBetweenItsTiles(StainMethod method, @TempDir Path folder) {
    double[] haematoxylin = {0.68, 0.66, 0.32};
    double[] eosin = {0.30, 0.88, 0.37};
    RgbImage both = RgbImage.black(128, 64);
    both.paste(stained(haematoxylin, eosin, 0.5), 0, 0);
    both.paste(stained(haematoxylin, eosin, 1), 64, 0);
    try (Slide slide =
        Slides.open(TestSlides.write(folder.resolve("s.tif"), both, 0.5, Compression.NONE))) {
      UnaryOperator<RgbImage> normaliser =
          SlideStain.estimate(
              method,
              slide,
              new TileList(new TileGeometry(0.5, 0.5, 64, 64), new int[] {0, 64}, new int[2]),
              2);
      RgbImage pale = normaliser.apply(slide.read(0, 0, 0, 64, 64));
      RgbImage dark = normaliser.apply(slide.read(0, 64, 0, 64, 64));
      RgbImage whole =
          (method == StainMethod.MACENKO ? Macenko.STANDARD : Reinhard.TBCCSI).apply(both);

      assertThat(distance(pale, dark)).isGreaterThan(30);
      assertThat(distance(dark, TestSlides.crop(whole, 64, 0, 64, 64))).isLessThan(3);
    }
  }

  @Test
  void glassAndFlatColourStayAsTheyAre() {
    for (int colour : new int[] {0xf4f4f4, 0x905080}) {
      RgbImage flat = TestSlides.paint(32, 32, (x, y) -> colour);
      assertThat(Macenko.STANDARD.apply(flat).pixels()).isEqualTo(flat.pixels());
    }
  }
}
