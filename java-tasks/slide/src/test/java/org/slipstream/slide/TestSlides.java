package org.slipstream.slide;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.slipstream.slide.tiff.Compression;
import org.slipstream.slide.tiff.PyramidWriter;

/** Small made-up slides. */
public final class TestSlides {
  private TestSlides() {}

  public static double mean(RgbImage image, int channel) {
    return IntStream.range(0, image.width() * image.height())
        .map(i -> image.pixels()[3 * i + channel] & 0xff)
        .average()
        .orElseThrow();
  }

  /** An image whose colour, as 0xRRGGBB, is a function of x and y. */
  public static RgbImage paint(int width, int height, IntBinaryOperator colour) {
    RgbImage image = RgbImage.black(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        image.set(x, y, colour.applyAsInt(x, y));
      }
    }
    return image;
  }

  public static RgbImage noise(int width, int height, long seed) {
    RgbImage image = RgbImage.black(width, height);
    new Random(seed).nextBytes(image.pixels());
    return image;
  }

  public static RgbImage crop(RgbImage image, int x, int y, int width, int height) {
    RgbImage part = RgbImage.white(width, height);
    part.paste(image, -x, -y);
    return part;
  }

  public static Path write(Path file, RgbImage image, double mpp, Compression compression) {
    PyramidWriter.colour(image.width(), image.height(), mpp)
        .compression(compression)
        .tileSize(128)
        .write(file, (x, y, width, height) -> crop(image, x, y, width, height).pixels());
    return file;
  }

  /** Overwrites the start of the first stored tile, which follows the header. */
  public static void corruptFirstTile(Path slide) throws IOException {
    try (FileChannel file = FileChannel.open(slide, StandardOpenOption.WRITE)) {
      file.write(ByteBuffer.allocate(200), 16);
    }
  }
}
