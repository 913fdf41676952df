package org.slipstream.embed.network;

import java.util.Arrays;
import org.slipstream.slide.RgbImage;

/**
 * Antialiased resizing that gives Pillow's bytes exactly: rows first, then columns, each rounded to
 * eight bits from 22-bit fixed point. Published encoders take their input from Pillow.
 */
final class Resampler {
  private static final int FRACTION_BITS = 22;
  private static final int HALF = 1 << FRACTION_BITS - 1;
  private static final int CHANNELS = RgbImage.CHANNELS;

  /** One output position: the weights of the source positions from {@code first} on. */
  private record Taps(int first, int[] weights) {}

  private Resampler() {}

  /** The central square of the image as it would be at {@code width} by {@code height}. */
  static RgbImage centreOf(RgbImage source, int width, int height, int side, Filter filter) {
    if (source.width() == width && source.height() == height) {
      if (width == side && height == side) {
        return source;
      }
      RgbImage centre = RgbImage.black(side, side);
      centre.paste(source, -margin(width, side), -margin(height, side));
      return centre;
    }
    RgbImage narrowed = resizeRows(source, taps(source.width(), width, side, filter));
    return resizeColumns(narrowed, taps(source.height(), height, side, filter));
  }

  /** Halves round to even, as in torchvision. */
  private static int margin(int whole, int kept) {
    return (int) Math.rint((whole - kept) / 2.0);
  }

  private static Taps[] taps(int from, int to, int kept, Filter filter) {
    double scale = (double) from / to;
    double stretch = Math.max(1, scale);
    Taps[] all = new Taps[kept];
    for (int i = 0; i < kept; i++) {
      double centre = (i + margin(to, kept) + 0.5) * scale;
      int first = Math.max(0, (int) (centre - filter.radius * stretch + 0.5));
      int end = Math.min(from, (int) (centre + filter.radius * stretch + 0.5));
      double[] exact = new double[end - first];
      double total = 0;
      for (int tap = 0; tap < exact.length; tap++) {
        exact[tap] = filter.weight((first + tap - centre + 0.5) / stretch);
        total += exact[tap];
      }
      int[] weights = new int[exact.length];
      for (int tap = 0; tap < exact.length; tap++) {
        double fixed = exact[tap] / total * (1 << FRACTION_BITS);
        weights[tap] = (int) (fixed + Math.copySign(0.5, fixed));
      }
      all[i] = new Taps(first, weights);
    }
    return all;
  }

  private static RgbImage resizeRows(RgbImage source, Taps[] columns) {
    RgbImage result = RgbImage.black(columns.length, source.height());
    for (int y = 0; y < source.height(); y++) {
      resizeRow(source.pixels(), y * source.width(), columns, result.pixels(), y * columns.length);
    }
    return result;
  }

  private static void resizeRow(byte[] in, int inStart, Taps[] columns, byte[] out, int outStart) {
    int to = outStart * CHANNELS;
    for (Taps column : columns) {
      int from = (inStart + column.first) * CHANNELS;
      int red = HALF;
      int green = HALF;
      int blue = HALF;
      for (int weight : column.weights) {
        red += (in[from++] & 0xff) * weight;
        green += (in[from++] & 0xff) * weight;
        blue += (in[from++] & 0xff) * weight;
      }
      out[to++] = toByte(red);
      out[to++] = toByte(green);
      out[to++] = toByte(blue);
    }
  }

  private static RgbImage resizeColumns(RgbImage source, Taps[] rows) {
    RgbImage result = RgbImage.black(source.width(), rows.length);
    int[] sums = new int[source.width() * CHANNELS];
    for (int y = 0; y < rows.length; y++) {
      blendRows(source.pixels(), rows[y], sums, result.pixels(), y * sums.length);
    }
    return result;
  }

  private static void blendRows(byte[] in, Taps rows, int[] sums, byte[] out, int outStart) {
    Arrays.fill(sums, HALF);
    int from = rows.first * sums.length;
    for (int weight : rows.weights) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += (in[from + i] & 0xff) * weight;
      }
      from += sums.length;
    }
    for (int i = 0; i < sums.length; i++) {
      out[outStart + i] = toByte(sums[i]);
    }
  }

  private static byte toByte(int sum) {
    return (byte) Math.max(0, Math.min(255, sum >> FRACTION_BITS));
  }
}
