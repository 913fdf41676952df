package org.slipstream.slide.vsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.github.jaiimageio.jpeg2000.impl.J2KImageWriterSpi;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SharedData;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.block.BinaryFile;
import org.slipstream.slide.block.BlockReader;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.Resizer;

class VsiSlidesTest {
  private static final int SIDE = 32;
  private static final RgbImage IMAGE =
      TestSlides.paint(64, 64, (x, y) -> 2 * x + 60 << 16 | 2 * y + 30 << 8 | 150);

  @TempDir Path folder;

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] field(int type, int tag, int index, byte[] data) {
    return buffer(20 + data.length)
        .putInt(type | 1 << 27)
        .putInt(tag)
        .putInt(0)
        .putInt(data.length)
        .putInt(index)
        .put(data)
        .array();
  }

  private static byte[] volume(byte[]... fields) {
    ByteBuffer out = buffer(24 + Stream.of(fields).mapToInt(field -> field.length).sum());
    out.putInt(0x5349_0018).putInt(1).putLong(24).putInt(fields.length).putInt(0);
    for (byte[] field : fields) {
      int start = out.position();
      out.put(field).putInt(start + 8, out.hasRemaining() ? out.position() : 0);
    }
    return out.array();
  }

  private static byte[] nested(int tag, int index, byte[]... fields) {
    return field(1 << 28, tag, index, volume(fields));
  }

  private Path vsi(int originX) throws IOException {
    byte[] tags =
        volume(
            nested(
                2000,
                0,
                nested(
                    2001,
                    10001,
                    nested(
                        2002,
                        0,
                        nested(
                            2018,
                            0,
                            field(
                                259, 2053, 0, buffer(16).putLong(0).putInt(60).putInt(50).array()),
                            field(8199, 2410, 0, buffer(8).putInt(originX).array()))),
                    nested(
                        2005,
                        0,
                        field(260, 2019, 0, buffer(16).putDouble(0.25).putDouble(0.25).array())))));
    return Files.write(
        folder.resolve("s.vsi"), buffer(8 + tags.length).putLong(0x2a4949).put(tags).array());
  }

  private static byte[] encode(RgbImage tile, int compression) throws IOException {
    if (compression != 3) {
      return compression == 0 ? tile.pixels() : Pictures.jpeg(tile, 100);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriter writer = new J2KImageWriterSpi().createWriterInstance();
      writer.setOutput(out);
      writer.write(tile.asBufferedImage());
    }
    return bytes.toByteArray();
  }

  /** Three of level 0's four tiles, and level 1. */
  private Path ets(int compression) throws IOException {
    ByteBuffer out = buffer(20_000);
    out.putInt(0, 0x534953).putInt(12, 4).putLong(16, 64).putLong(32, 300).putInt(40, 4);
    out.putInt(64, 0x535445)
        .putInt(72, 2)
        .putInt(76, 3)
        .putInt(84, compression)
        .putInt(92, SIDE)
        .putInt(96, SIDE)
        .putInt(216, 1);
    out.position(500);
    for (int i = 0; i < 4; i++) {
      byte[] tile =
          encode(
              i == 3
                  ? Resizer.resize(IMAGE, SIDE, SIDE)
                  : TestSlides.crop(IMAGE, i % 2 * SIDE, i / 2 * SIDE, SIDE, SIDE),
              compression);
      int entry = 300 + 36 * i;
      out.putInt(entry + 4, i == 1 ? 1 : 0)
          .putInt(entry + 8, i == 2 ? 1 : 0)
          .putInt(entry + 16, i / 3)
          .putLong(entry + 20, out.position())
          .putInt(entry + 28, tile.length)
          .put(tile);
    }
    return Files.write(
        Files.createDirectories(folder.resolve("_s_/stack10001")).resolve("frame_t.ets"),
        Arrays.copyOf(out.array(), out.position()));
  }

  @ParameterizedTest
  @CsvSource({"0,0", "2,0", "3,0", "0,-4"})
  void tilesAreAssembledAndGapsAreWhite(int compression, int originX) throws IOException {
    ets(compression);
    Path link =
        Files.createSymbolicLink(
            Files.createDirectory(folder.resolve("task")).resolve("s.vsi"), vsi(originX));
    try (Slide slide = Slides.open(link)) {
      assertThat(slide.levels()).extracting(Level::width).containsExactly(60, 30);
      assertThat(slide.mpp(null)).isEqualTo(0.25);
      for (int channel = 0; channel < 3; channel++) {
        assertThat(TestSlides.mean(slide.read(0, 10, 5, 40, 20), channel))
            .isCloseTo(
                TestSlides.mean(TestSlides.crop(IMAGE, 10 - originX, 5, 40, 20), channel),
                within(compression == 2 ? 1.0 : 0));
      }
      assertThat(slide.read(0, 40, 40, 1, 1).rgb(0, 0)).isEqualTo(0xffffff);
    }
  }

  @ParameterizedTest
  @CsvSource({"0", "2", "3"})
  void damagedFilesAreReadOrRefused(int compression) throws IOException {
    Path vsi = vsi(0);
    VsiStack stack = VsiStack.readAll(vsi).get(0);
    Mutations.assertReadOrRefused(vsi, folder, 300, VsiStack::readAll);
    Mutations.assertReadOrRefused(
        ets(compression),
        folder,
        300,
        path -> {
          try (BinaryFile file = new BinaryFile(path)) {
            new BlockReader(path, new EtsFile(file, path).levels(stack).get(0), 255)
                .read(0, 0, 60, 50);
          }
        });
  }

  @Test
  void realFilesAreDescribedAndRefusedForTheRightReason() {
    Path alone = SharedData.path("slides/vsi/Image_Mouse13_PB_H7.vsi");
    VsiStack scan =
        VsiStack.readAll(alone).stream()
            .filter(stack -> stack.number == 10001)
            .findFirst()
            .orElseThrow();

    assertThat(new int[] {scan.kind, scan.width, scan.height}).containsExactly(0, 12758, 12757);
    assertThat(scan.mpp.orElseThrow()).isCloseTo(0.17165, within(1e-5));
    assertThatThrownBy(() -> Slides.open(alone))
        .hasMessageContaining("_Image_Mouse13_PB_H7_/stack10001 is missing");
    assertThatThrownBy(() -> Slides.open(SharedData.path("slides/vsi/vsi-ets-test-jpg2k.vsi")))
        .hasMessageContaining("1 channel of 16 bits, as a fluorescence image");
  }
}
