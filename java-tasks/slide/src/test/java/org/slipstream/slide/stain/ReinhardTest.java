package org.slipstream.slide.stain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.image.PlainImages;

class ReinhardTest {
  @Test
  void pixelsMatchTbccsiWithinRounding() {
    Path expected = SharedData.path("slides/expected/tbccsi");
    byte[] found =
        Reinhard.TBCCSI
            .apply(RgbImage.of(PlainImages.read(expected.resolve("cmu-svs.x896_y1792.raw.png"))))
            .pixels();
    byte[] wanted =
        RgbImage.of(PlainImages.read(expected.resolve("cmu-svs.x896_y1792.reinhard.png"))).pixels();

    int[] differences =
        IntStream.range(0, found.length)
            .map(i -> Math.abs((found[i] & 0xff) - (wanted[i] & 0xff)))
            .filter(gap -> gap > 0)
            .toArray();
    // OpenCV's single-precision cube root moves a rare colour by one step of Lab: up to two of RGB.
    assertThat(differences).hasSizeLessThan(found.length / 10_000);
    assertThat(Arrays.stream(differences).max().orElse(0)).isLessThanOrEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"cmu-svs,CMU-1-Small-Region.svs", "tcga,tcga-cr-7395-01a-01-ts1.svs"})
  void meansMatchTbccsi(String name, String file) {
    try (Slide slide = Slides.open(SharedData.path("slides/svs/" + file))) {
      for (Row row :
          TableReader.requiring("x")
              .read(SharedData.path("slides/expected/tbccsi/" + name + ".reinhard.tsv"))) {
        RgbImage tile =
            Reinhard.TBCCSI.apply(
                slide.read(0, (int) row.integer("x"), (int) row.integer("y"), 224, 224));
        for (int channel = 0; channel < 3; channel++) {

          assertThat(TestSlides.mean(tile, channel))
              .isCloseTo(row.number(2 + channel), within(0.01));
        }
      }
    }
  }

  @Test
  void flatImageTakesTheTargetsColour() {
    RgbImage target = TestSlides.paint(4, 4, (x, y) -> 0xb478aa);
    RgbImage moved = Reinhard.of(target).apply(TestSlides.paint(8, 8, (x, y) -> 0x336699));
    for (int channel = 0; channel < 3; channel++) {
      assertThat(TestSlides.mean(moved, channel))
          .isCloseTo(TestSlides.mean(target, channel), within(1.0));
    }
  }
}
