package org.slipstream.learn.tiles;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;

/**
 * Turns a tile's picture file into a network's input.
 *
 * @param size the input's side in pixels
 */
public record TileImage(int size, Augmentation augmentation) {
  private static final int LONGEST_SIDE = 4096;
  private static final float[] IMAGENET_MEAN = {0.485f, 0.456f, 0.406f};
  private static final float[] IMAGENET_DEVIATION = {0.229f, 0.224f, 0.225f};
  private static final float[] LUMINANCE = {0.299f, 0.587f, 0.114f};
  private static final double SMALLEST_CROP = 0.08;
  private static final double LONGEST_ASPECT = 4.0 / 3;
  private static final double JITTER = 0.4;

  /** How training varies a tile. */
  public enum Augmentation {
    NONE,
    FLIPS,
    /** Flips, a random crop and colour jitter, as MAg's training does. */
    FULL
  }

  public TileImage {
    Ranges.require("size", size, 32, 1024);
  }

  /** Rows of normalised red, green and blue. With a source of randomness the tile is augmented. */
  float[] read(Path file, @Nullable SplittableRandom random) {
    BufferedImage source = decode(file);
    boolean full = random != null && augmentation == Augmentation.FULL;
    int width = source.getWidth();
    int height = source.getHeight();
    int left = 0;
    int top = 0;
    if (random != null && full) {
      double area = random.nextDouble(SMALLEST_CROP, 1);
      double aspect = Math.pow(LONGEST_ASPECT, random.nextDouble(-1, 1));
      width = (int) Math.ceil(width * Math.min(1, Math.sqrt(area * aspect)));
      height = (int) Math.ceil(height * Math.min(1, Math.sqrt(area / aspect)));
      left = random.nextInt(source.getWidth() - width + 1);
      top = random.nextInt(source.getHeight() - height + 1);
    }
    boolean flips = random != null && augmentation != Augmentation.NONE;
    int startX = random != null && flips && random.nextBoolean() ? size : 0;
    int startY = random != null && flips && random.nextBoolean() ? size : 0;
    BufferedImage input = new BufferedImage(size, size, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = input.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(
        source,
        startX,
        startY,
        size - startX,
        size - startY,
        left,
        top,
        left + width,
        top + height,
        Color.WHITE,
        null);
    pen.dispose();
    int[] pixels = (int[]) input.getRaster().getDataElements(0, 0, size, size, null);
    float[] values = new float[pixels.length * 3];
    for (int i = 0; i < values.length; i++) {
      values[i] = (pixels[i / 3] >> (16 - 8 * (i % 3)) & 0xff) / 255f;
    }
    if (random != null && full) {
      jitter(values, random);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - IMAGENET_MEAN[i % 3]) / IMAGENET_DEVIATION[i % 3];
    }
    return values;
  }

  private static void jitter(float[] values, SplittableRandom random) {
    double brightness = random.nextDouble(1 - JITTER, 1 + JITTER);
    double contrast = random.nextDouble(1 - JITTER, 1 + JITTER);
    double saturation = random.nextDouble(1 - JITTER, 1 + JITTER);
    double meanGrey = 0;
    for (int pixel = 0; pixel < values.length; pixel += 3) {
      meanGrey += grey(values, pixel) * 3 / values.length;
    }
    for (int pixel = 0; pixel < values.length; pixel += 3) {
      double grey = grey(values, pixel);
      for (int i = pixel; i < pixel + 3; i++) {
        double saturated = grey + saturation * (values[i] - grey);
        values[i] =
            (float)
                Math.max(
                    0, Math.min(1, brightness * (meanGrey + contrast * (saturated - meanGrey))));
      }
    }
  }

  private static double grey(float[] values, int pixel) {
    return LUMINANCE[0] * values[pixel]
        + LUMINANCE[1] * values[pixel + 1]
        + LUMINANCE[2] * values[pixel + 2];
  }

  static BufferedImage decode(Path file) {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new InputException(file, "is not a PNG, JPEG or TIFF picture");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in);
        if (Math.max(reader.getWidth(0), reader.getHeight(0)) > LONGEST_SIDE) {
          throw new InputException(
              file, "is over " + LONGEST_SIDE + " pixels long, too large for a tile");
        }
        return reader.read(0);
      } finally {
        reader.dispose();
      }
    } catch (InputException problem) {
      throw problem;
    } catch (IOException | RuntimeException problem) {
      throw new InputException(file + ": is a damaged picture", problem);
    }
  }
}
