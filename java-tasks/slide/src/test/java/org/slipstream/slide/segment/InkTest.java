package org.slipstream.slide.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.slipstream.slide.segment.PaintedSlide.H_AND_E;

import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.cli.SlideMain;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.quality.SlideQuality;
import org.slipstream.slide.tiff.Compression;
import org.slipstream.slide.tile.TileList;

class InkTest {
  private static final Rectangle TISSUE = new Rectangle(60, 80, 240, 200);

  /** From inside the tissue out over the glass. */
  private static final Rectangle STROKE = new Rectangle(180, 160, 280, 36);

  @TempDir private Path folder;

  private static Segmentation segment(Path file, @Nullable Double mpp, Segmenter segmenter) {
    try (Slide slide = Slides.open(file)) {
      Segmentation found =
          Segmentation.evenIfBlank(
              slide, mpp, null, false, SegmentationOptions.DEFAULT.with(segmenter), 2);
      assertThat(found.quality()).isPresent();
      return found;
    }
  }

  private Segmentation segment(PaintedSlide slide) {
    return segment(slide.write(folder.resolve("s.tif")), null, Segmenters.DEFAULT);
  }

  private static double kept(Segmentation found, Rectangle area) {
    BitMask bits = found.mask().bits().resized(PaintedSlide.WIDTH, PaintedSlide.HEIGHT);
    return bits.count(area.x, area.y, area.x + area.width, area.y + area.height)
        / (area.getWidth() * area.height);
  }

  @ParameterizedTest
  @CsvSource({
    "green,1.5,0.4,0.6",
    "blue,1.8,1.2,0.3",
    "deep blue,1.6,1.3,0.6",
    "black,1.4,1.4,1.3",
    "red,0.05,1.8,1.4",
    "pale red,0.02,0.9,0.65",
    "brown,0.6,1.2,1.6"
  })
  void inkGoesFromTissueAndGlassAndTheTissueBesideItStays(
      String name, double red, double green, double blue) {
    Segmentation found =
        segment(
            new PaintedSlide(name.length()).tissue(TISSUE, H_AND_E).film(STROKE, red, green, blue));

    assertThat(kept(found, STROKE)).isLessThan(0.05);
    assertThat(kept(found, new Rectangle(60, 80, 240, 65))).isGreaterThan(0.98);
    SlideQuality quality = found.quality().orElseThrow();
    assertThat(quality.inkShare()).isBetween(0.18, 0.28);
    assertThat(quality.usable()).isTrue();
    assertThat(segment(new PaintedSlide(1).film(STROKE, red, green, blue)).mask().bits().count())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "blood,0.3,1.6,1.6",
    "lymph node,1.3,1.9,1.1",
    "mucin,0.2,0.25,0.15",
    "fat,0.02,0.05,0.03"
  })
  void texturedTissueOfAnyColourStays(String name, double red, double green, double blue) {
    Rectangle other = new Rectangle(300, 80, 140, 200);
    Segmentation found =
        segment(
            new PaintedSlide(name.length())
                .tissue(TISSUE, H_AND_E)
                .tissue(other, red, green, blue));

    assertThat(kept(found, new Rectangle(300, 90, 130, 180))).isGreaterThan(0.98);
    assertThat(found.quality().orElseThrow().inkShare()).isZero();
  }

  @Test
  void aPoolOfBloodIsToldFromRedInkByItsCells() {
    for (boolean cells : new boolean[] {true, false}) {
      RgbImage image =
          TestSlides.paint(
              600, 600, (x, y) -> cells && (x % 4 == 0 || y % 4 == 0) ? 0xd86060 : 0xb82828);
      Segmentation found =
          segment(
              TestSlides.write(folder.resolve("b.tif"), image, 2, Compression.NONE),
              null,
              Segmenters.DEFAULT);
      assertThat(found.record().tissueAreaMm2()).isEqualTo(cells ? 1.44 : 0, within(0.01));
    }
  }

  @Test
  void shadowsAndSmearsAreNeitherTissueNorInk() {
    Rectangle shadow = new Rectangle(0, 0, 500, 40);
    Rectangle smear = new Rectangle(320, 120, 180, 50);
    Segmentation found =
        segment(
            new PaintedSlide(2)
                .tissue(TISSUE, H_AND_E)
                .film(shadow, 0.5, 0.52, 0.4)
                .film(smear, 0.01, 0.06, 0.14));

    assertThat(kept(found, shadow) + kept(found, smear)).isZero();
    assertThat(found.quality().orElseThrow().inkShare()).isZero();
    assertThat(found.quality().orElseThrow().shadowAreaMm2()).isBetween(4.1, 4.8);
  }

  @Test
  void aFoldIsCountedAndKept() {
    Rectangle fold = new Rectangle(150, 80, 12, 200);
    Segmentation found =
        segment(
            new PaintedSlide(3)
                .tissue(TISSUE, H_AND_E)
                .tissue(fold, H_AND_E)
                .tissue(fold, H_AND_E));

    assertThat(kept(found, fold)).isGreaterThan(0.98);
    assertThat(found.quality().orElseThrow().foldShare()).isBetween(0.035, 0.07);
  }

  @Test
  void anotherStainOrTooLittleTissueIsNotUsable() {
    Segmentation brown =
        segment(
            new PaintedSlide(4)
                .tissue(TISSUE, 0.4, 0.4, 0.18)
                .tissue(new Rectangle(60, 80, 100, 200), 0.2, 0.5, 0.9));
    assertThat(kept(brown, TISSUE)).isGreaterThan(0.95);
    assertThat(brown.unusable().orElseThrow()).contains("does not look like H&E");
    assertThat(
            segment(new PaintedSlide(5).tissue(new Rectangle(60, 80, 30, 30), H_AND_E))
                .unusable()
                .orElseThrow())
        .contains("too little usable tissue: 0.1");
  }

  @Test
  void noTileTouchesInkEvenWhenTheMaskComesFromAnEarlierStep() {
    String slide =
        new PaintedSlide(6)
            .tissue(TISSUE, H_AND_E)
            .film(STROKE, 1.5, 0.4, 0.6)
            .write(folder.resolve("s.tif"))
            .toString();
    for (String segmenter : List.of("density", "otsu")) {
      Path out = folder.resolve(segmenter);
      CommandRun.of(
              SlideMain.CLI, "segment", "--slide", slide, "--output", out, "--segmenter", segmenter)
          .assertSucceeded();
      CommandRun.of(
              SlideMain.CLI,
              "tile",
              "--slide",
              slide,
              "--output",
              out.resolve("t"),
              "--mask",
              out.resolve("mask.tif"),
              "--spacing",
              "12",
              "--size",
              "32",
              "--require-usable")
          .assertSucceeded();
      TileList tiles = TileList.read(out.resolve("t/tiles.csv"));
      assertThat(tiles.count()).isGreaterThan(30);
      assertThat(tiles.recipe().get("segmenter")).isEqualTo(segmenter);
      assertThat(tiles.filter(i -> STROKE.intersects(tiles.x(i), tiles.y(i), 32, 32)).count() == 0)
          .isEqualTo(segmenter.equals("density"));
    }
    assertThat(SlideQuality.read(folder.resolve("otsu/quality.json")).warnings())
        .singleElement()
        .asString()
        .contains("of its mask is ink");
  }

  @Test
  void aBlankSlideCanBeRecordedAndThenStopsAtTiling() {
    Path slide = new PaintedSlide(7).film(STROKE, 1.4, 1.4, 1.3).write(folder.resolve("s.tif"));
    CommandRun.of(SlideMain.CLI, "segment", "--slide", slide, "--output", folder)
        .assertRefused("only ink");
    CommandRun.of(SlideMain.CLI, "segment", "--slide", slide, "--output", folder, "--keep-blank")
        .assertSucceeded();
    assertThat(SlideQuality.read(folder.resolve("quality.json")).inkShare()).isEqualTo(1);
    CommandRun.of(
            SlideMain.CLI,
            "tile",
            "--slide",
            slide,
            "--output",
            folder,
            "--mask",
            folder.resolve("mask.tif"),
            "--spacing",
            "12",
            "--require-usable")
        .assertRefused("is not usable: it is blank");
  }

  @ParameterizedTest
  @CsvSource({"green,25,150", "black,8,0"})
  void realInkGoes(String name, double mpp, double leastArea) {
    TissueMask mask =
        segment(SharedData.path("slides/ink/" + name + ".png"), mpp, Segmenters.DEFAULT).mask();
    BitMask ink =
        TissueMask.read(
                SharedData.path("slides/ink/" + name + ".mask.png"),
                mask.slideWidth(),
                mask.slideHeight())
            .bits();

    assertThat(mask.bits().resized(ink.width(), ink.height()).and(ink).count())
        .isLessThan(ink.count() / 20);
    assertThat(mask.squareMillimetres(mpp)).isBetween(leastArea, 1.2 * leastArea);
  }

  @ParameterizedTest
  @ValueSource(strings = {"derived/CMU-1-Small-Region.pyramid.tif", "svs/1065626.svs"})
  void cleanSlidesKeepTheirTissue(String name) {
    Path file = SharedData.path("slides/" + name);
    BitMask before = segment(file, null, Segmenters.OTSU).mask().bits();
    assertThat((double) segment(file, null, Segmenters.DEFAULT).mask().bits().and(before).count())
        .isGreaterThan(0.98 * before.count());
  }

  @Test
  void noTileTouchesABlackStrokeThatPassesForTheShadowOfAnEdge() {
    Rectangle alongTheEdge = new Rectangle(0, 44, PaintedSlide.WIDTH, 40);
    Segmentation found =
        segment(new PaintedSlide(7).tissue(TISSUE, H_AND_E).film(alongTheEdge, 1.4, 1.4, 1.3));

    assertThat(found.quality().orElseThrow().shadowAreaMm2()).isPositive();
    assertThat(found.ink().contains(200, 60)).isTrue();
    assertThat(found.ink().contains(200, 85)).isTrue();
    assertThat(found.ink().contains(200, 120)).isFalse();
  }
}
