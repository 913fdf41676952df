package org.slipstream.slide.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.testing.Mutations;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.mask.LabelImage;

class TiffReadingTest {
  private static final RgbImage IMAGE = TestSlides.noise(40, 24, 1);

  @TempDir Path folder;

  /** A BigTIFF whose directories each have one strip, with what {@code change} adds. */
  private Path stripped(List<byte[]> strips, UnaryOperator<DirectoryWriter> change)
      throws IOException {
    Path file = folder.resolve("made.tif");
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE)) {
      out.position(16);
      for (byte[] strip : strips) {
        out.write(ByteBuffer.wrap(strip));
      }
      out.write(DirectoryWriter.header(true, out.position()), 0);
      for (int i = 0; i < strips.size(); i++) {
        DirectoryWriter directory =
            new DirectoryWriter(true)
                .integer(Tag.WIDTH, 40)
                .integer(Tag.HEIGHT, 24)
                .shorts(Tag.BITS_PER_SAMPLE, 8)
                .shorts(Tag.SAMPLES_PER_PIXEL, 3)
                .offsets(Tag.STRIP_OFFSETS, new long[] {16 + (long) i * strips.get(0).length})
                .offsets(Tag.STRIP_BYTE_COUNTS, new long[] {strips.get(i).length});
        out.write(change.apply(directory).layOut(out.position(), i == strips.size() - 1));
      }
    }
    return file;
  }

  private static List<byte[]> planes() {
    return IntStream.range(0, 3)
        .mapToObj(
            channel ->
                ((PixelScore) (red, green, blue) -> List.of(red, green, blue).get(channel))
                    .map(IMAGE, 1))
        .toList();
  }

  private static String ome(String channel) {
    return "<OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'><Image><Pixels DimensionOrder='XYCZT' SizeC='3'"
        + " PhysicalSizeX='250' PhysicalSizeXUnit='nm'><Channel "
        + channel
        + "/></Pixels></Image></OME>";
  }

  private static byte[] pixels(Path file) {
    try (Slide slide = Slides.open(file)) {
      return slide.read(0, 0, 0, 40, 24).pixels();
    }
  }

  @Test
  void omeColourInSeparatePlanesIsJoined() throws IOException {
    Path file =
        stripped(
            planes(),
            directory -> directory.shorts(Tag.SAMPLES_PER_PIXEL, 1).text(Tag.DESCRIPTION, ome("")));

    assertThat(pixels(file)).isEqualTo(IMAGE.pixels());
    try (Slide slide = Slides.open(file)) {
      assertThat(slide.mpp(null)).isEqualTo(0.25);
    }
  }

  @Test
  void fluorescenceIsRefusedByName() throws IOException {
    Path dyed =
        stripped(
            planes(),
            directory ->
                directory
                    .shorts(Tag.SAMPLES_PER_PIXEL, 1)
                    .text(Tag.DESCRIPTION, ome("Fluor='DAPI'")));
    assertThatThrownBy(() -> pixels(dyed)).hasMessageContaining("is a fluorescence image");

    Path deep =
        stripped(
            planes(),
            directory ->
                directory.shorts(Tag.SAMPLES_PER_PIXEL, 1).shorts(Tag.BITS_PER_SAMPLE, 16));
    assertThatThrownBy(() -> pixels(deep)).hasMessageContaining("1 channel of 16 bits");
  }

  @Test
  void predictedLzwIsUndone() throws IOException {
    byte[] differences = IMAGE.pixels().clone();
    for (int i = differences.length - 1; i >= 0; i--) {
      differences[i] -= i % 120 < 3 ? 0 : differences[i - 3];
    }
    byte[] packed = Lzw.compress(differences);
    Path file =
        stripped(
            List.of(Arrays.copyOf(packed, packed.length + packed.length % 2)),
            directory -> directory.shorts(Tag.COMPRESSION, 5).shorts(Tag.PREDICTOR, 2));

    assertThat(pixels(file)).isEqualTo(IMAGE.pixels());
  }

  @Test
  void lzwSurvivesFullTables() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      byte[] data = new byte[1 + random.nextInt(30_000)];
      int alphabet = 1 + random.nextInt(256 >> round % 8);
      IntStream.range(0, data.length).forEach(i -> data[i] = (byte) random.nextInt(alphabet));
      byte[] expanded = new byte[data.length];
      Lzw.expand(Lzw.compress(data), expanded);
      assertThat(Arrays.mismatch(expanded, data)).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16})
  void masksOfOtherDepthsKeepTheirLabels(int bits) throws IOException {
    byte[] strip = new byte[40 * 24 * bits / 8];
    strip[bits == 1 ? 0 : 3] = 0x40;
    try (LabelImage mask =
        LabelImage.open(
            stripped(
                List.of(strip),
                directory ->
                    directory
                        .shorts(Tag.SAMPLES_PER_PIXEL, 1)
                        .shorts(Tag.BITS_PER_SAMPLE, bits)))) {
      assertThat(mask.read(0, 0, 0, 3, 1)).containsExactly(0, bits == 1 ? 1 : 255, 0);
    }
  }

  @Test
  void transparencyIsGlassOnASlideAndBackgroundInAMask() throws IOException {
    byte[] strip = Arrays.copyOf(new byte[] {9, 9, 9, 0, 9, 9, 9, -1}, 40 * 24 * 4);
    Path file = stripped(List.of(strip), directory -> directory.shorts(Tag.SAMPLES_PER_PIXEL, 4));

    assertThat(pixels(file)).startsWith(-1, -1, -1, 9, 9, 9);
    try (LabelImage mask = LabelImage.open(file)) {
      assertThat(mask.read(0, 0, 0, 2, 1)).containsExactly(0, 9);
    }
  }

  @Test
  void absurdSizesAreRefusedFromTheHeader() throws IOException {
    Path vast =
        stripped(List.of(IMAGE.pixels()), directory -> directory.integer(Tag.WIDTH, 2_000_000_000));
    assertThatThrownBy(() -> Slides.open(vast))
        .hasMessageContaining("claims to be 2000000000 x 24");

    Path hollow =
        stripped(
            List.of(IMAGE.pixels()),
            directory ->
                directory
                    .integer(Tag.WIDTH, 1_000_000)
                    .integer(Tag.TILE_WIDTH, 16)
                    .integer(Tag.TILE_HEIGHT, 16));
    assertThatThrownBy(() -> Slides.open(hollow)).hasMessageContaining("lists only 1 of");

    Path thin =
        stripped(
            List.of(IMAGE.pixels()),
            directory -> directory.integer(Tag.WIDTH, 1_000_000).integer(Tag.HEIGHT, 1_000_000));
    assertThatThrownBy(() -> Slides.open(thin)).hasMessageContaining("truncated");
  }

  @ParameterizedTest
  @EnumSource(Compression.class)
  void damagedFilesAreReadOrRefused(Compression compression) throws IOException {
    Path valid = folder.resolve("valid.tif");
    PyramidWriter.colour(20, 12, 1)
        .tileSize(16)
        .compression(compression)
        .write(valid, (x, y, width, height) -> RgbImage.white(width, height).pixels());

    Mutations.assertReadOrRefused(valid, folder, 250, TiffReadingTest::pixels);
  }

  @Test
  void damagedStripsAndOmeDescriptionsAreReadOrRefused() throws IOException {
    List<byte[]> planes =
        Collections.nCopies(
            3, new byte[] {-127, 1, -127, 2, -127, 3, -127, 4, -127, 5, -127, 6, -127, 7, -63, 8});
    Path packBits =
        stripped(
            planes,
            directory ->
                directory
                    .shorts(Tag.SAMPLES_PER_PIXEL, 1)
                    .shorts(Tag.COMPRESSION, 32773)
                    .text(Tag.DESCRIPTION, ome("")));
    assertThat(pixels(packBits)).startsWith(1, 1, 1).endsWith(8, 8, 8);
    Mutations.assertReadOrRefused(packBits, folder, 400, TiffReadingTest::pixels);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg"})
  void damagedPicturesAreReadOrRefused(String ending) throws IOException {
    Path valid = folder.resolve("valid." + ending);
    Pictures.write(valid, TestSlides.noise(6, 4, 1));
    Mutations.assertReadOrRefused(valid, folder, 200, TiffReadingTest::pixels);
  }
}
