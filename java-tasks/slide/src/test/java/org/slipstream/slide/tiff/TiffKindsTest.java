package org.slipstream.slide.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.cli.SlideMain;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.image.Resizer;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** Sound files whose colours, scale or extent are stated in an unusual way. */
class TiffKindsTest {
  private static final RgbImage IMAGE =
      TestSlides.paint(64, 64, (x, y) -> x < 32 ? 0xf0f0f0 : y < 32 ? 0xd070a8 : 0x603080);
  private static final String OME =
      "<OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'>%s</OME>";

  private final MadeTiff tiff = new MadeTiff();

  @TempDir private Path folder;

  private Slide open() throws IOException {
    return Slides.open(tiff.write(folder.resolve("made.tif")));
  }

  private static void assertShows(Slide slide, int level, RgbImage expected, int tolerance) {
    byte[] found = slide.read(level, 0, 0, expected.width(), expected.height()).pixels();
    assertThat(
            IntStream.range(0, found.length)
                .map(i -> Math.abs((found[i] & 0xff) - (expected.pixels()[i] & 0xff)))
                .average()
                .orElseThrow())
        .isLessThanOrEqualTo(tolerance);
  }

  private static RgbImage ycbcr(RgbImage image) {
    return TestSlides.paint(
        image.width(),
        image.height(),
        (x, y) -> {
          int rgb = image.rgb(x, y);
          double luma = 0.299 * (rgb >> 16) + 0.587 * (rgb >> 8 & 0xff) + 0.114 * (rgb & 0xff);
          return (int) Math.round(luma) << 16
              | (int) Math.round(128 + ((rgb & 0xff) - luma) / 1.772) << 8
              | (int) Math.round(128 + ((rgb >> 16) - luma) / 1.402);
        });
  }

  private DirectoryWriter addJpeg2000(RgbImage image, int compression) throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image.asBufferedImage(), "jpeg2000", stream)).isTrue();
    return tiff.add(image.width(), image.width(), image.width(), stream.toByteArray())
        .shorts(Tag.COMPRESSION, compression);
  }

  @ParameterizedTest
  @CsvSource({
    "33003,6,true",
    "33003,2,true",
    "33004,2,true",
    "33004,2,false",
    "33005,2,false",
    "34712,6,true",
    "34712,6,false"
  })
  void jpeg2000ComesOutAsRgbWhateverItsTagsSay(int compression, int photometric, boolean converted)
      throws IOException {
    RgbImage half = Resizer.resize(IMAGE, 32, 32);
    addJpeg2000(converted ? ycbcr(IMAGE) : IMAGE, compression).shorts(Tag.PHOTOMETRIC, photometric);
    addJpeg2000(converted ? ycbcr(half) : half, compression).shorts(Tag.PHOTOMETRIC, photometric);
    try (Slide slide = open()) {
      assertShows(slide, 0, IMAGE, 1);
      assertShows(slide, 1, half, 1);
    }
  }

  @Test
  void levelsThatWereConvertedTwiceAreNotUsed() throws IOException {
    addJpeg2000(ycbcr(IMAGE), 33004);
    addJpeg2000(ycbcr(ycbcr(Resizer.resize(IMAGE, 32, 32))), 33004);
    try (Slide slide = open()) {
      assertThat(slide.levels()).hasSize(1);
      assertShows(slide, 0, IMAGE, 1);
    }
  }

  @Test
  void webpIsRead() throws IOException {
    // IMAGE, encoded by libwebp without loss.
    tiff.add(
            64,
            64,
            64,
            Base64.getDecoder()
                .decode(
                    "UklGRkIAAABXRUJQVlA4TDYAAAAvP8APABcgEEjUQxtpHLFg4v8NMYQQBAKJv1EoY4ww//EXCQizjSZ5kuc5gP0i+j8B6LS7a28="))
        .shorts(Tag.COMPRESSION, 50001);
    try (Slide slide = open()) {
      assertShows(slide, 0, IMAGE, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Name='Blue',Name='Green',Name='Red'",
    "Color='65535',Color='16711935',Color='-16776961'",
    "Name='TL B',Name='TL G',Name='TL R'"
  })
  void omePlanesTakeTheirStatedOrder(String first, String second, String third) throws IOException {
    String xml =
        OME.formatted(
            "<Image><Pixels DimensionOrder='XYCZT' SizeC='3'><Channel %s/><Channel %s/><Channel %s/></Pixels></Image>"
                .formatted(first, second, third));
    for (PixelScore plane : List.<PixelScore>of((r, g, b) -> b, (r, g, b) -> g, (r, g, b) -> r)) {
      tiff.add(64, 64, 64, plane.map(IMAGE, 1))
          .shorts(Tag.SAMPLES_PER_PIXEL, 1)
          .shorts(Tag.PHOTOMETRIC, 1)
          .text(Tag.DESCRIPTION, xml);
    }
    try (Slide slide = open()) {
      assertShows(slide, 0, IMAGE, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLargestImageIsReadAndTheOthersAreNamed(boolean ome) throws IOException {
    String image =
        "<Image Name='%s'><Pixels SizeX='%d' SizeC='3' PhysicalSizeX='%s'><Channel SamplesPerPixel='3'/></Pixels></Image>";
    tiff.add(16, 32, 32, RgbImage.white(32, 32).pixels())
        .text(
            Tag.DESCRIPTION,
            ome
                ? OME.formatted(image.formatted("macro", 16, 8) + image.formatted("scan", 64, 0.25))
                : "");
    tiff.add(IMAGE).rational(Tag.X_RESOLUTION, 40_000).shorts(Tag.RESOLUTION_UNIT, 3);
    try (Slide slide = open()) {
      assertShows(slide, 0, IMAGE, 0);
      assertThat(slide.mpp(null)).isEqualTo(0.25);
      assertThat(slide.warning().orElseThrow())
          .contains("holds 2 images", (ome ? "macro " : "") + "16 x 32");
      assertThat(CommandRun.of(SlideMain.CLI, "info", slide.path()).out())
          .contains("16 x 32 pixels", "64 x 64 pixels (read)");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'ImageJ=1.5;unit=um',2,1",
    "'ImageJ=1.5;unit=micron',2,1",
    "'ImageJ=1.5;unit=\\u00B5m',2,1",
    "'ImageJ=1.5;unit=mm',2000,1",
    "Aperio Image Library,20000,3"
  })
  void thePixelSizeIsFoundWhereverItIsStated(String description, double resolution, int unit)
      throws IOException {
    tiff.add(IMAGE)
        .text(Tag.DESCRIPTION, description.replace(';', '\n'))
        .rational(Tag.X_RESOLUTION, resolution)
        .shorts(Tag.RESOLUTION_UNIT, unit);
    try (Slide slide = open()) {
      assertThat(slide.mpp(null)).isCloseTo(0.5, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pixelsThatAreNotSquareAreRefusedUnlessTheUserKnowsBetter(boolean ome) throws IOException {
    DirectoryWriter directory = tiff.add(IMAGE);
    if (ome) {
      directory.text(
          Tag.DESCRIPTION,
          OME.formatted(
              "<Image><Pixels SizeC='3' PhysicalSizeX='0.5' PhysicalSizeY='1000' PhysicalSizeYUnit='nm'/></Image>"));
    } else {
      directory
          .rational(Tag.X_RESOLUTION, 20_000)
          .rational(Tag.Y_RESOLUTION, 10_000)
          .shorts(Tag.RESOLUTION_UNIT, 3);
    }
    try (Slide slide = open()) {
      assertThatThrownBy(() -> slide.mpp(null)).hasMessageContaining("2 times as tall as wide");
      assertThat(slide.mpp(0.5)).isEqualTo(0.5);
      assertThat(slide.warning().orElseThrow()).contains("2 times as tall as wide");
    }
  }

  @Test
  void anEmptyTileOfAnSvsIsDrawnFromTheFinerLevel() throws IOException {
    RgbImage pink = TestSlides.paint(64, 64, (x, y) -> 0xd070a8);
    tiff.add(128, 128, 64, pink.pixels(), pink.pixels(), pink.pixels(), pink.pixels())
        .text(Tag.DESCRIPTION, "Aperio Image Library|MPP = 0.5|ScanScope ID = SS1");
    tiff.add(64, 64, 64, new byte[0]);
    try (Slide slide = open()) {
      assertShows(slide, 1, pink, 1);
      assertThat(slide.details().scanner()).isEqualTo("Aperio SS1");
    }
  }

  @Test
  void soundFilesThatAreNotReadAreNamedWithAWayToConvertThem() throws IOException {
    tiff.add(IMAGE).shorts(Tag.COMPRESSION, 50002);
    Map.of(
            tiff.write(folder.resolve("jxl.tif")),
            "JPEG XL",
            Files.writeString(folder.resolve("a.czi"), "ZISRAWFILE" + "\0".repeat(600)),
            "Zeiss CZI",
            Files.writeString(folder.resolve("a.iSyntax"), "<DataObject/>"),
            "iSyntax",
            Files.createDirectory(folder.resolve("a.ome.zarr")),
            "Zarr")
        .forEach(
            (file, name) ->
                assertThat(
                        CommandRun.of(SlideMain.CLI, "info", file)
                            .assertRefused(name, "convert it")
                            .err())
                    .doesNotContain("damaged"));
  }

  @Test
  void theProfileIsAppliedOnlyToTilesWhoseRecipeAsksForIt() throws IOException {
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    tiff.add(TestSlides.paint(64, 64, (x, y) -> 0x804080))
        .put(Tag.ICC_PROFILE, 7, linear.length, linear);
    try (Slide slide = open()) {
      for (boolean icc : new boolean[] {false, true}) {
        CommandRun.of(
                SlideMain.CLI,
                "tile",
                "--slide",
                slide.path(),
                "--mpp",
                1,
                "--spacing",
                1,
                "--size",
                64,
                "--output",
                folder,
                "--icc=" + icc)
            .assertSucceeded();
        try (TileStream<RgbImage> stream =
            TileStream.of(slide, TileList.read(folder.resolve("tiles.csv")), 1)) {
          // sRGB encodes a quarter of the light as 137.
          assertThat(TestSlides.mean(stream.next().value(), 1))
              .isCloseTo(icc ? 137 : 64, within(1.5));
        }
      }
    }
  }
}
