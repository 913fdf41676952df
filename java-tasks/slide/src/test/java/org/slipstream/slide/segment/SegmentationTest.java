package org.slipstream.slide.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.image.Filters;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.tiff.Compression;

class SegmentationTest {
  private static final int GLASS = 0xf2f1f3;
  private static final int PALE = 0xecd8e8;
  private static final int DARK = 0x401858;

  @TempDir Path folder;

  /** A slide of 400 x 400 pixels, held in memory. */
  private Slide slide(double mpp, IntBinaryOperator colour) {
    BlockGrid grid = BlockGrid.of(400, 400, 3, TestSlides.paint(400, 400, colour).pixels());
    return new BlockSlide(
        folder, new StoredImage("test", List.of(grid), OptionalDouble.of(mpp), () -> {}));
  }

  private static double share(Slide slide, SegmentationOptions options) {
    return Segmentation.find(slide, null, options, 2).mask().share(0, 0, 400);
  }

  @ParameterizedTest
  @ValueSource(ints = {GLASS, 0xffffff, 0xf0ecd8, 0xd8d4dc})
  void paleAndDarkTissueAreBothFoundOnAnyGlass(int glass) {
    Slide slide = slide(4, (x, y) -> x < 100 ? DARK : x < 200 ? under(PALE, glass) : glass);
    assertThat(share(slide, SegmentationOptions.DEFAULT)).isCloseTo(0.5, within(0.01));
  }

  private static int under(int tissue, int glass) {
    return IntStream.of(16, 8, 0)
        .map(shift -> (tissue >> shift & 0xff) * (glass >> shift & 0xff) / 255 << shift)
        .sum();
  }

  @Test
  void anImageThatIsAllTissueStaysWhole() {
    assertThat(share(slide(4, (x, y) -> x < 200 ? DARK : PALE), SegmentationOptions.DEFAULT))
        .isEqualTo(1);
  }

  @Test
  void veryDarkTissueIsNotFluorescence() {
    assertThat(
            share(
                slide(4, (x, y) -> (x / 10 + y / 10) % 2 == 0 ? 0x200c28 : DARK),
                SegmentationOptions.DEFAULT))
        .isEqualTo(1);
  }

  @Test
  void greyShadowsAndBlackBordersAreNotTissue() {
    Slide slide =
        slide(4, (x, y) -> x < 100 ? PALE : x < 200 ? 0x808082 : x < 300 ? 0x020005 : GLASS);
    assertThat(share(slide, SegmentationOptions.DEFAULT.with(Segmenters.OTSU)))
        .isCloseTo(0.25, within(0.01));
    TissueMask mask = Segmentation.find(slide, null, SegmentationOptions.DEFAULT, 2).mask();
    assertThat(List.of(mask.share(0, 0, 88), mask.share(100, 0, 300))).containsExactly(1.0, 0.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"otsu", "coarse-to-fine", "hsv", "saturation", "saturation-otsu"})
  void everySegmenterFindsPlainTissue(String name) {
    SegmentationOptions options =
        new SegmentationOptions(Segmenters.named(name, List.of()), 8.0, Cleanup.DEFAULT, false, 0);
    assertThat(share(slide(2, (x, y) -> y < 200 ? 0xc070b0 : GLASS), options))
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void blobsAndHolesAreJudgedInSquareMicrons() {
    // A hole and a speck of 10 x 10 pixels: 1,600 µm² at 4 µm, 6,400 µm² at 8 µm.
    IntBinaryOperator colour =
        (x, y) -> x < 200 != (x % 200 / 10 == 5 && y / 10 == 5) ? DARK : GLASS;
    TissueMask small =
        Segmentation.find(slide(4, colour), null, SegmentationOptions.DEFAULT, 1).mask();
    TissueMask large =
        Segmentation.find(slide(8, colour), null, SegmentationOptions.DEFAULT, 1).mask();

    assertThat(List.of(small.contains(55, 55), small.contains(255, 55)))
        .containsExactly(true, false);
    assertThat(List.of(large.contains(55, 55), large.contains(255, 55)))
        .containsExactly(false, true);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x208060, 0x2848b0, 0x303044, 0xd02028})
  void otsuExcludesInkOnlyOnRequest(int ink) {
    Slide slide = slide(8, (x, y) -> x < 100 ? DARK : x < 200 ? 0xd870a0 : x >= 300 ? ink : GLASS);

    assertThat(share(slide, SegmentationOptions.DEFAULT)).isCloseTo(0.5, within(0.01));
    assertThat(share(slide, SegmentationOptions.DEFAULT.with(Segmenters.OTSU)))
        .isCloseTo(0.75, within(0.01));
    assertThat(
            share(slide, new SegmentationOptions(Segmenters.OTSU, null, Cleanup.DEFAULT, true, 0)))
        .isCloseTo(0.5, within(0.01));
  }

  @Test
  void blurredRealTissueIsExcludedAndSharpTissueKept() {
    RgbImage sharp;
    try (Slide real = Slides.open(SharedData.path("slides/svs/CMU-1-Small-Region.svs"))) {
      sharp = real.read(0, 900, 2000, 512, 512);
    }
    RgbImage both = RgbImage.black(1024, 512);
    both.paste(sharp, 0, 0);
    both.paste(Filters.gaussian(sharp, 4), 512, 0);
    try (Slide slide =
        Slides.open(TestSlides.write(folder.resolve("s.tif"), both, 0.5, Compression.NONE))) {
      SegmentationOptions options =
          new SegmentationOptions(
              Segmenters.OTSU,
              null,
              Cleanup.DEFAULT,
              false,
              SegmentationOptions.USUAL_MIN_SHARPNESS);
      TissueMask mask = Segmentation.find(slide, null, options, 2).mask();

      assertThat(mask.share(0, 0, 512)).isGreaterThan(0.9);
      assertThat(mask.share(512, 0, 512)).isZero();
    }
  }

  @Test
  void blankAndFluorescentSlidesEachGetTheirOwnMessage() {
    Random random = new Random(1);
    assertThatThrownBy(
            () ->
                share(
                    slide(4, (x, y) -> GLASS + random.nextInt(5) + (random.nextInt(5) << 8)),
                    SegmentationOptions.DEFAULT))
        .hasMessageContaining("is blank");
    assertThatThrownBy(
            () ->
                share(
                    slide(4, (x, y) -> x < 100 ? 0x1020e0 : 0x000008), SegmentationOptions.DEFAULT))
        .hasMessageContaining("fluorescence");
  }
}
