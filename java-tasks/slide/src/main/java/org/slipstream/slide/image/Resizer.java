package org.slipstream.slide.image;

import java.util.Arrays;
import org.slipstream.core.Internal;
import org.slipstream.slide.RgbImage;

/** Resizes images of one size to another: by area when shrinking, bilinearly when enlarging. */
public final class Resizer {
  private static final int WEIGHT_BITS = 11;
  private static final int CHANNELS = RgbImage.CHANNELS;

  private final Axis across;
  private final Axis down;

  public Resizer(int fromWidth, int fromHeight, int toWidth, int toHeight) {
    across = new Axis(fromWidth, toWidth);
    down = new Axis(fromHeight, toHeight);
  }

  public static RgbImage resize(RgbImage image, int width, int height) {
    return new Resizer(image.width(), image.height(), width, height).apply(image);
  }

  /** Shrinks an image, keeping its shape, if a side is longer than {@code longestSide}. */
  public static RgbImage fit(RgbImage image, int longestSide) {
    double scale = Math.min(1, (double) longestSide / Math.max(image.width(), image.height()));
    return resize(
        image,
        (int) Math.max(1, Math.round(image.width() * scale)),
        (int) Math.max(1, Math.round(image.height() * scale)));
  }

  /** Returns the image itself if its size is already right. */
  public RgbImage apply(RgbImage image) {
    int width = across.first.length;
    int height = down.first.length;
    if (image.width() == width && image.height() == height) {
      return image;
    }
    RgbImage resized = RgbImage.black(width, height);
    int[] line = new int[image.width() * CHANNELS];
    for (int y = 0; y < height; y++) {
      Arrays.fill(line, 0);
      for (int tap = 0; tap < down.weights[y].length; tap++) {
        addRow(image.pixels(), (down.first[y] + tap) * line.length, down.weights[y][tap], line);
      }
      narrow(line, resized.pixels(), y * width * CHANNELS);
    }
    return resized;
  }

  /** Adds a row of samples, times a weight, to running sums. */
  @Internal
  public static void addRow(byte[] pixels, int start, int weight, int[] line) {
    for (int i = 0; i < line.length; i++) {
      line[i] += (pixels[start + i] & 0xff) * weight;
    }
  }

  private void narrow(int[] line, byte[] out, int start) {
    int half = 1 << 2 * WEIGHT_BITS - 1;
    for (int x = 0, to = start; x < across.first.length; x++) {
      int red = half;
      int green = half;
      int blue = half;
      int at = across.first[x] * CHANNELS;
      for (int weight : across.weights[x]) {
        red += line[at++] * weight;
        green += line[at++] * weight;
        blue += line[at++] * weight;
      }
      out[to++] = (byte) (red >> 2 * WEIGHT_BITS);
      out[to++] = (byte) (green >> 2 * WEIGHT_BITS);
      out[to++] = (byte) (blue >> 2 * WEIGHT_BITS);
    }
  }

  /** For each output position, the inputs it draws on. Its weights sum to exactly one. */
  private static final class Axis {
    final int[] first;
    final int[][] weights;

    Axis(int from, int to) {
      first = new int[to];
      weights = new int[to][];
      double scale = (double) from / to;
      // A window one input pixel wide is linear interpolation.
      double window = Math.max(1, scale);
      for (int i = 0; i < to; i++) {
        double start = Math.max(0, (i + 0.5) * scale - window / 2);
        double end = Math.min(from, (i + 0.5) * scale + window / 2);
        first[i] = (int) start;
        weights[i] = new int[(int) Math.ceil(end) - first[i]];
        int given = 0;
        for (int tap = 0; tap < weights[i].length; tap++) {
          double covered = (Math.min(end, first[i] + tap + 1) - start) / (end - start);
          weights[i][tap] = (int) Math.round(covered * (1 << WEIGHT_BITS)) - given;
          given += weights[i][tap];
        }
      }
    }
  }
}
