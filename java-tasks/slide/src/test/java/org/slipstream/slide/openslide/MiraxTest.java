package org.slipstream.slide.openslide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.cli.SlideMain;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.tile.TileList;

/** A made-up MRXS slide of 4 x 4 images of 256 pixels, of which the far 2 x 2 were scanned. */
class MiraxTest {
  private static final String INI =
      """
      [GENERAL]
      SLIDE_ID=made
      IMAGENUMBER_X=4
      IMAGENUMBER_Y=4
      OBJECTIVE_MAGNIFICATION=20
      CameraImageDivisionsPerSide=1
      [HIERARCHICAL]
      INDEXFILE=Index.dat
      HIER_COUNT=1
      NONHIER_COUNT=1
      HIER_0_NAME=Slide zoom level
      HIER_0_COUNT=1
      HIER_0_VAL_0_SECTION=LEVEL
      NONHIER_0_NAME=Unused
      NONHIER_0_COUNT=1
      NONHIER_0_VAL_0=Unused
      [DATAFILE]
      FILE_COUNT=1
      FILE_0=Data.dat
      [LEVEL]
      OVERLAP_X=0
      OVERLAP_Y=0
      MICROMETER_PER_PIXEL_X=0.5
      MICROMETER_PER_PIXEL_Y=0.5
      IMAGE_FORMAT=JPEG
      IMAGE_FILL_COLOR_BGR=16777215
      DIGITIZER_WIDTH=256
      DIGITIZER_HEIGHT=256
      IMAGE_CONCAT_FACTOR=0
      """;

  @TempDir private Path folder;

  private Path slide(String name) throws IOException {
    Path data = Files.createDirectory(folder.resolve("s"));
    byte[] jpeg = Pictures.jpeg(TestSlides.paint(256, 256, (x, y) -> 0xd070a8), 90);
    Files.writeString(data.resolve("Slidedat.ini"), INI);
    Files.write(data.resolve("Data.dat"), jpeg);
    ByteBuffer index =
        ByteBuffer.allocate(101)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("01.02made".getBytes(StandardCharsets.US_ASCII));
    // Two roots, the level's pointer, its empty first page, and a page of four images.
    IntStream.of(17, 17, 21, 0, 29, 4, 0).forEach(index::putInt);
    IntStream.of(10, 11, 14, 15)
        .forEach(image -> index.putInt(image).putInt(0).putInt(jpeg.length).putInt(0));
    Files.write(data.resolve("Index.dat"), index.array());
    return Files.write(folder.resolve(name), jpeg);
  }

  private List<String> tiles(Path slide, String annotation) throws IOException {
    CommandRun.of(
            SlideMain.CLI,
            "tile",
            "--slide",
            slide,
            "--output",
            folder.resolve("out"),
            "--mask",
            Files.writeString(folder.resolve("regions.xml"), annotation))
        .assertSucceeded();
    TileList tiles = TileList.read(folder.resolve("out/tiles.csv"));
    return IntStream.range(0, tiles.count()).mapToObj(i -> tiles.x(i) + " " + tiles.y(i)).toList();
  }

  private static String box(String point, int side) {
    return "<Annotations><Annotation Name='T'><Region Type='Rectangle'><%1$s X='0' Y='0'/><%1$s X='%2$d' Y='%2$d'/></Region></Annotation></Annotations>"
        .formatted(point, side);
  }

  @Test
  void haloCountsFromTheScannedArea() throws IOException {
    assertThat(tiles(slide("s.mrxs"), box("V", 256))).containsExactly("512 512");
  }

  @Test
  void unscannedSpaceIsNoTissueEvenInsideAMask() throws IOException {
    assertThat(tiles(slide("s.mrxs"), box("Vertex", 768))).containsExactly("512 512");
  }

  @Test
  void theEndingMayBeInCapitals() throws IOException {
    Path file = slide("s.MRXS");
    try (Slide slide = Slides.open(file)) {
      assertThat(slide.path()).isEqualTo(file);
      assertThat(TestSlides.mean(slide.read(0, 512, 512, 64, 64), 1)).isCloseTo(0x70, within(2.0));
    }
  }
}
