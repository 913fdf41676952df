package org.slipstream.slide.segment;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.slipstream.core.Statistics;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Resizer;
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
    short[][] tables = new short[colour.length][256];
    for (int channel = 0; channel < colour.length; channel++) {
      colour[channel] = new short[width * height];
      for (int value = 0; value < 256; value++) {
        tables[channel][value] = (short) Math.round(UNITS * of(channel, value));
      }
    }
    short[] grey = new short[width * height];
    Workers.run(height, input.threads(), y -> reduceRow(overview, factor, y, tables, grey));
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

  private void reduceRow(RgbImage overview, int factor, int y, short[][] tables, short[] grey) {
    int rows = Math.min(factor, overview.height() - y * factor);
    int[] sums = new int[RgbImage.CHANNELS * overview.width()];
    for (int row = y * factor; row < y * factor + rows; row++) {
      Resizer.addRow(overview.pixels(), row * sums.length, 1, sums);
    }
    for (int x = 0, at = 0, to = y * width; x < width; x++, to++) {
      int columns = Math.min(factor, overview.width() - x * factor);
      int count = rows * columns;
      int red = count / 2;
      int green = red;
      int blue = red;
      for (int column = 0; column < columns; column++) {
        red += sums[at++];
        green += sums[at++];
        blue += sums[at++];
      }
      colour[0][to] = tables[0][red / count];
      colour[1][to] = tables[1][green / count];
      colour[2][to] = tables[2][blue / count];
      grey[to] = (short) ((colour[0][to] + colour[1][to] + colour[2][to]) / 3);
    }
  }

  /** The size of the second difference along one direction. */
  private short[] bends(short[] values, int dx, int dy) {
    short[] out = new short[values.length];
    for (int y = 0; y < height; y++) {
      bendRow(values, y * width, rowStart(y - dy), rowStart(y + dy), dx, out);
    }
    return out;
  }

  private void bendRow(short[] values, int row, int before, int after, int dx, short[] out) {
    // Calls in these loops would cost more than the sums until they are compiled.
    for (int x = 1; x < width - 1; x++) {
      int bend = 2 * values[row + x] - values[before + x - dx] - values[after + x + dx];
      out[row + x] = (short) (bend < 0 ? -bend : bend);
    }
    for (int x : new int[] {0, width - 1}) {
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
      int excess = texture[i] - values[i];
      texture[i] = (short) (values[i] + (excess & excess >> 31));
    }
  }

  private int column(int x) {
    return Math.max(0, Math.min(width - 1, x));
  }

  private int rowStart(int y) {
    return Math.max(0, Math.min(height - 1, y)) * width;
  }

  /** The mean of each square, edge pixels repeated. */
  private short[] mean(short[] values, int radius) {
    short[] out = new short[values.length];
    int margin = radius + 1;
    int[] sums = new int[width + 2 * margin];
    for (int y = -margin; y < radius; y++) {
      for (int x = 0, start = rowStart(y); x < width; x++) {
        sums[margin + x] += values[start + x];
      }
    }
    for (int y = 0; y < height; y++) {
      slideDown(values, rowStart(y + radius), rowStart(y - margin), sums, margin);
      Arrays.fill(sums, 0, margin, sums[margin]);
      Arrays.fill(sums, margin + width, sums.length, sums[margin + width - 1]);
      meanRow(sums, 2 * radius + 1, out, y * width);
    }
    return out;
  }

  private void slideDown(short[] values, int entering, int leaving, int[] sums, int margin) {
    for (int x = 0; x < width; x++) {
      sums[margin + x] += values[entering + x] - values[leaving + x];
    }
  }

  private void meanRow(int[] sums, int side, short[] out, int start) {
    float weight = 1f / (side * side);
    int sum = 0;
    for (int x = 0; x < side; x++) {
      sum += sums[x];
    }
    for (int x = 0; x < width; x++) {
      sum += sums[x + side] - sums[x];
      out[start + x] = (short) (int) (sum * weight);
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
