package org.slipstream.slide.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;
import org.slipstream.slide.Level;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.image.Pictures;

class DicomSlidesTest {
  @TempDir Path folder;

  private static byte[] element(int tag, String form, byte[] value) {
    return ByteBuffer.allocate(8 + value.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(Integer.rotateLeft(tag, 16))
        .put(form.getBytes(StandardCharsets.US_ASCII))
        .putShort((short) value.length)
        .put(value)
        .array();
  }

  private static byte[] text(int tag, String value) {
    return element(tag, "LO", value.getBytes(StandardCharsets.US_ASCII));
  }

  private static byte[] number(int tag, int value) {
    return element(tag, "US", new byte[] {(byte) value, 0});
  }

  /** One level of 16-pixel frames, each of its own grey. */
  private Path level(String name, String series, String kind, int side) throws IOException {
    int frames = side / 16 * (side / 16);
    ByteBuffer out =
        ByteBuffer.allocate(20_000)
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(128)
            .put("DICM".getBytes(StandardCharsets.US_ASCII));
    Stream.of(
            text(DicomFile.TRANSFER_SYNTAX, "1.2.840.10008.1.2.4.50"),
            text(DicomFile.IMAGE_TYPE, "ORIGINAL\\PRIMARY\\" + kind),
            text(DicomFile.SERIES, series),
            text(DicomFile.ORGANISATION, "TILED_FULL"),
            number(DicomFile.SAMPLES, 3),
            text(DicomFile.FRAMES, "" + frames),
            number(DicomFile.ROWS, 16),
            number(DicomFile.COLUMNS, 16),
            text(DicomFile.PIXEL_SPACING, "0.0005\\0.0005"),
            number(DicomFile.BITS, 8),
            number(DicomFile.TOTAL_COLUMNS, side),
            number(DicomFile.TOTAL_ROWS, side),
            element(0x7fe0_0010, "OB", new byte[0]))
        .forEach(out::put);
    out.putInt(-1).putInt(0xe000_fffe).putInt(0);
    for (int frame = 0; frame < frames; frame++) {
      int grey = 0x404040 * frame;
      byte[] jpeg = Pictures.jpeg(TestSlides.paint(16, 16, (x, y) -> grey), 100);
      out.putInt(0xe000_fffe).putInt(jpeg.length).put(jpeg);
    }
    out.putInt(0xe0dd_fffe).putInt(0);
    return Files.write(folder.resolve(name), Arrays.copyOf(out.array(), out.position()));
  }

  @Test
  void theFolderOrALinkToAnyFileOpensTheWholeSlide() throws IOException {
    level("a", "1.2", "VOLUME", 16);
    level("b", "1.2", "VOLUME", 32);
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(folder.resolve("task")).resolve("c.dcm"),
            level("c", "1.2", "LABEL", 16));
    for (Path given : List.of(folder, link)) {
      try (Slide slide = Slides.open(given)) {
        assertThat(slide.levels()).extracting(Level::width).containsExactly(32, 16);
        assertThat(slide.mpp(null)).isEqualTo(0.5);
        assertThat(slide.read(0, 3, 20, 1, 1).rgb(0, 0)).isEqualTo(0x808080);
      }
    }
  }

  @Test
  void ambiguousAndIncompleteFoldersAreRefused() throws IOException {
    level("a", "1.2", "VOLUME", 16);
    Path label = level("b", "1.3", "LABEL", 16);

    assertThatThrownBy(() -> Slides.open(folder)).hasMessageContaining("holds 2 DICOM slides");
    assertThatThrownBy(() -> Slides.open(label))
        .hasMessageContaining("companion files are missing");
  }

  @Test
  void aTruncatedLevelIsNotPassedOver() throws IOException {
    Path coarse = level("a", "1.2", "VOLUME", 16);
    Path fine = level("b", "1.2", "VOLUME", 32);
    Files.write(fine, Arrays.copyOf(Files.readAllBytes(fine), 1500));

    assertThatThrownBy(() -> Slides.open(coarse)).hasMessageContaining(fine + ": is truncated");
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        level("a", "1.2", "VOLUME", 16),
        Files.createDirectory(folder.resolve("fuzz")),
        300,
        file -> {
          try (Slide slide = Slides.open(file)) {
            slide.read(0, 0, 0, 16, 16);
          }
        });
  }
}
