package org.slipstream.slide.segment;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipstream.core.Statistics;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Components;

/**
 * A slide's optical density against its own glass, at about 25 µm a pixel. Pixels are numbered row
 * by row. Densities add where dyes overlap, and their ratios do not depend on a dye's amount.
 */
final class Densities {
  private static final double FINEST_SPACING = 20;
  private static final double MOST_PIXELS = 2.5e6;
  private static final int PIXELS_SAMPLED = 10_000;

  /** Stray light, without which the darkest pixels' noise would pass for texture. */
  private static final double FLARE = 8;

  private static final int UNITS = 4096;
  private static final float UNIT = 1f / UNITS;

  private final int width;
  private final int height;
  private final double spacing;
  private final int[] glass;
  private final short[][] colour = new short[RgbImage.CHANNELS][];
  private final short[] texture;

  Densities(Segmenter.Input input) {
    RgbImage overview = input.overview();
    int factor =
        (int)
            Math.ceil(
                Math.max(
                    FINEST_SPACING / input.spacing(),
                    Math.sqrt(overview.width() / MOST_PIXELS * overview.height())));
    width = (overview.width() + factor - 1) / factor;
    height = (overview.height() + factor - 1) / factor;
    spacing = input.spacing() * factor;
    glass = StainThreshold.glass(overview);
    Workers.run(
        colour.length,
        input.threads(),
        channel -> colour[channel] = reduced(overview, channel, factor));
    short[] grey = new short[width * height];
    for (int i = 0; i < grey.length; i++) {
      grey[i] = (short) ((colour[0][i] + colour[1][i] + colour[2][i]) / 3);
    }
    texture = new short[grey.length];
    Arrays.fill(texture, Short.MAX_VALUE);
    Workers.run(
        4,
        input.threads(),
        direction ->
            keepLeast(
                mean(bends(grey, direction == 3 ? 1 : direction - 1, direction == 3 ? 0 : 1), 2)));
    Workers.run(
        colour.length, input.threads(), channel -> colour[channel] = mean(colour[channel], 1));
  }

  /** The density of an eight-bit value. */
  double of(int channel, int value) {
    return Math.log((glass[channel] + FLARE) / (value + FLARE));
  }

  private short[] reduced(RgbImage overview, int channel, int factor) {
    int[] table =
        IntStream.range(0, 256)
            .map(value -> (int) Math.round(UNITS * of(channel, value)))
            .toArray();
    short[] out = new short[width * height];
    int[] sums = new int[overview.width()];
    for (int y = 0; y < height; y++) {
      int rows = Math.min(factor, overview.height() - y * factor);
      Arrays.fill(sums, 0);
      for (int row = y * factor; row < y * factor + rows; row++) {
        addRow(overview.pixels(), RgbImage.CHANNELS * row * sums.length + channel, sums);
      }
      reduceRow(sums, factor, rows, table, out, y * width);
    }
    return out;
  }

  private static void addRow(byte[] pixels, int start, int[] sums) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += pixels[start + RgbImage.CHANNELS * x] & 0xff;
    }
  }

  private void reduceRow(int[] sums, int factor, int rows, int[] table, short[] out, int start) {
    for (int x = 0; x < width; x++) {
      int columns = Math.min(factor, sums.length - x * factor);
      int sum = rows * columns / 2;
      for (int column = 0; column < columns; column++) {
        sum += sums[x * factor + column];
      }
      out[start + x] = (short) table[sum / (rows * columns)];
    }
  }

  /** The size of the second difference along one direction. */
  private short[] bends(short[] values, int dx, int dy) {
    short[] out = new short[values.length];
    for (int y = 0; y < height; y++) {
      bendRow(
          values,
          y * width,
          Math.max(0, y - dy) * width,
          Math.min(height - 1, y + dy) * width,
          dx,
          out);
    }
    return out;
  }

  private void bendRow(short[] values, int row, int before, int after, int dx, short[] out) {
    for (int x = 0; x < width; x++) {
      out[row + x] =
          (short)
              Math.abs(
                  2 * values[row + x]
                      - values[before + column(x - dx)]
                      - values[after + column(x + dx)]);
    }
  }

  private synchronized void keepLeast(short[] values) {
    for (int i = 0; i < values.length; i++) {
      texture[i] = (short) Math.min(texture[i], values[i]);
    }
  }

  private int column(int x) {
    return Math.max(0, Math.min(width - 1, x));
  }

  /** The mean of each square, edge pixels repeated. */
  private short[] mean(short[] values, int radius) {
    short[] out = new short[values.length];
    int[] sums = new int[width];
    for (int y = -radius - 1; y < radius; y++) {
      addRow(values, y, 1, sums);
    }
    for (int y = 0; y < height; y++) {
      addRow(values, y + radius, 1, sums);
      addRow(values, y - radius - 1, -1, sums);
      meanRow(sums, radius, out, y * width);
    }
    return out;
  }

  private void addRow(short[] values, int y, int sign, int[] sums) {
    int start = Math.max(0, Math.min(height - 1, y)) * width;
    for (int x = 0; x < sums.length; x++) {
      sums[x] += sign * values[start + x];
    }
  }

  private void meanRow(int[] sums, int radius, short[] out, int start) {
    float weight = 1f / ((2 * radius + 1) * (2 * radius + 1));
    int sum = 0;
    for (int x = -radius - 1; x < radius; x++) {
      sum += sums[column(x)];
    }
    for (int x = 0; x < width; x++) {
      sum += sums[column(x + radius)] - sums[column(x - radius - 1)];
      out[start + x] = (short) (sum * weight);
    }
  }

  /** µm per pixel. */
  double spacing() {
    return spacing;
  }

  /** A length in µm, in pixels. */
  int pixels(double length) {
    return (int) Math.ceil(length / spacing);
  }

  float red(int pixel) {
    return colour[0][pixel] * UNIT;
  }

  float green(int pixel) {
    return colour[1][pixel] * UNIT;
  }

  float blue(int pixel) {
    return colour[2][pixel] * UNIT;
  }

  float weakest(int pixel) {
    return Math.min(colour[0][pixel], Math.min(colour[1][pixel], colour[2][pixel])) * UNIT;
  }

  float strongest(int pixel) {
    return Math.max(colour[0][pixel], Math.max(colour[1][pixel], colour[2][pixel])) * UNIT;
  }

  /**
   * How much the density varies from pixel to pixel in the direction in which it varies least.
   * Tissue varies in all; the streaks of a stroke and the edge of a coverslip do not.
   */
  float texture(int pixel) {
    return texture[pixel] * UNIT;
  }

  /** The texture as a share of the density. */
  float roughness(int pixel) {
    return 3f
        * texture[pixel]
        / Math.max(1, colour[0][pixel] + colour[1][pixel] + colour[2][pixel]);
  }

  /** The pixels that pass a test. */
  BitMask where(IntPredicate test) {
    return new BitMask(width, height).not().filtered(test);
  }

  /** A quantile over a mask's pixels, from an even sample of them; NaN if there are none. */
  double quantile(BitMask mask, double share, IntToDoubleFunction value) {
    DoubleStream.Builder values = DoubleStream.builder();
    long step = 1 + mask.count() / PIXELS_SAMPLED;
    long seen = 0;
    for (int y = 0; y < height; y++) {
      for (int x = mask.next(y, 0, true); x < width; x = mask.next(y, x + 1, true)) {
        if (seen++ % step == 0) {
          values.add(value.applyAsDouble(y * width + x));
        }
      }
    }
    return Statistics.quantile(values.build().toArray(), share);
  }

  /** The mask without its pieces below an area in µm². */
  BitMask atLeast(BitMask mask, double area) {
    return new Components(mask, true, true)
        .without(piece -> piece.area() * spacing * spacing < area);
  }
}
