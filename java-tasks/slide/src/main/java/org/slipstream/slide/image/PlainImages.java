package org.slipstream.slide.image;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.Level;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.StoredImage;

/** Reads PNG and JPEG files, which have no pyramid and are held in memory whole. */
public final class PlainImages {
  private static final long MOST_PIXELS = 100_000_000;

  private PlainImages() {}

  public static boolean hasMagic(byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return text.startsWith("\u0089PNG") || text.startsWith("\u00ff\u00d8\u00ff");
  }

  /**
   * A picture as a slide. The resolution that such files state is meant for printers, and unused.
   */
  public static StoredImage slide(Path file) {
    BufferedImage picture = read(file);
    Refusals.requireColour(file, picture.getColorModel().getNumColorComponents(), 8);
    RgbImage image = RgbImage.of(picture);
    return inMemory(BlockGrid.of(image.width(), image.height(), RgbImage.CHANNELS, image.pixels()));
  }

  /** A picture as a mask: grey values, palette indices or each pixel's brightest channel. */
  public static StoredImage labels(Path file) {
    Raster raster = read(file).getRaster();
    int width = raster.getWidth();
    int bands = raster.getNumBands();
    int colours = bands >= RgbImage.CHANNELS ? RgbImage.CHANNELS : 1;
    byte[] labels = new byte[width * raster.getHeight()];
    int[] row = new int[width * bands];
    for (int y = 0; y < raster.getHeight(); y++) {
      raster.getPixels(0, y, width, 1, row);
      for (int x = 0; x < width; x++) {
        int label = 0;
        boolean transparent = bands > colours && row[x * bands + colours] == 0;
        for (int band = 0; band < colours && !transparent; band++) {
          label = Math.max(label, row[x * bands + band]);
        }
        labels[y * width + x] = (byte) Math.min(label, 255);
      }
    }
    return inMemory(BlockGrid.of(width, raster.getHeight(), 1, labels));
  }

  private static StoredImage inMemory(BlockGrid grid) {
    return new StoredImage("picture", List.of(grid), OptionalDouble.empty(), () -> {});
  }

  public static BufferedImage read(Path file) {
    try (ImageInputStream in =
        new FileImageInputStream(InputFiles.requireReadable(file).toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new InputException(file, "is not a PNG or JPEG picture");
      }
      return read(file, readers.next(), in);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException problem) {
      throw new InputException(
          file + ": is truncated or damaged: " + problem.getMessage(), problem);
    }
  }

  private static BufferedImage read(Path file, ImageReader reader, ImageInputStream in)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    try {
      reader.addIIOReadWarningListener((source, text) -> warnings.add(text));
      reader.setInput(in, true, true);
      Level size = Level.base(file, reader.getWidth(0), reader.getHeight(0));
      if ((long) size.width() * size.height() > MOST_PIXELS) {
        throw new InputException(
            file,
            "claims to be "
                + size.width()
                + " x "
                + size.height()
                + " pixels, but PNG and JPEG are read up to 100 million; save it as a tiled TIFF");
      }
      BufferedImage picture = reader.read(0);
      for (String warning : warnings) {
        if (warning.startsWith("Truncated") || warning.startsWith("Corrupt")) {
          throw new IOException(warning);
        }
      }
      return picture;
    } finally {
      reader.dispose();
    }
  }
}
