package org.slipstream.slide.image;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.RgbImage;

/** Smoothing and thresholds for eight-bit images. */
public final class Filters {
  private static final int GAUSSIAN_ONE = 256;

  private Filters() {}

  /** The median of each odd-sided square, edge pixels repeated. */
  public static byte[] median(byte[] values, int width, int height, int side, int threads) {
    byte[] out = new byte[values.length];
    int rowsPerJob = 32;
    Workers.run(
        (height + rowsPerJob - 1) / rowsPerJob,
        threads,
        job -> {
          for (int y = job * rowsPerJob; y < Math.min(height, (job + 1) * rowsPerJob); y++) {
            int[] rowStarts = new int[side];
            for (int i = 0; i < side; i++) {
              rowStarts[i] = clamp(y + i - side / 2, height) * width;
            }
            medianRow(values, width, rowStarts, out, y * width);
          }
        });
    return out;
  }

  /** Huang's sliding histogram. */
  private static void medianRow(
      byte[] values, int width, int[] rowStarts, byte[] out, int outStart) {
    int radius = rowStarts.length / 2;
    int rank = rowStarts.length * rowStarts.length / 2;
    int[] counts = new int[256];
    for (int x = -radius - 1; x < radius; x++) {
      for (int start : rowStarts) {
        counts[values[start + clamp(x, width)] & 0xff]++;
      }
    }
    int median = 0;
    int below = 0;
    for (int x = 0; x < width; x++) {
      int leaving = clamp(x - radius - 1, width);
      int entering = clamp(x + radius, width);
      for (int start : rowStarts) {
        int gone = values[start + leaving] & 0xff;
        int come = values[start + entering] & 0xff;
        counts[gone]--;
        counts[come]++;
        below += (come - median >>> 31) - (gone - median >>> 31);
      }
      while (below > rank) {
        below -= counts[--median];
      }
      while (below + counts[median] <= rank) {
        below += counts[median++];
      }
      out[outStart + x] = (byte) median;
    }
  }

  private static int clamp(int position, int length) {
    return Math.max(0, Math.min(length - 1, position));
  }

  /** How many pixels each way {@link #gaussian} looks; 0 if it changes nothing. */
  public static int gaussianRadius(double sigma) {
    return gaussianWeights(sigma).length / 2;
  }

  private static int[] gaussianWeights(double sigma) {
    int radius = (int) Math.round(3 * sigma);
    double[] bell =
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(i -> i == 0 ? 1 : Math.exp(-i * i / (2 * sigma * sigma)))
            .toArray();
    double total = Arrays.stream(bell).sum();
    int[] weights =
        Arrays.stream(bell)
            .mapToInt(value -> (int) Math.round(value / total * GAUSSIAN_ONE))
            .toArray();
    weights[radius] += GAUSSIAN_ONE - Arrays.stream(weights).sum();
    return weights[radius] == GAUSSIAN_ONE ? new int[] {GAUSSIAN_ONE} : weights;
  }

  /** Gaussian smoothing, edge pixels repeated; sigma is in pixels. */
  public static RgbImage gaussian(RgbImage image, double sigma) {
    int[] weights = gaussianWeights(sigma);
    int radius = weights.length / 2;
    if (radius == 0) {
      return image;
    }
    RgbImage out = RgbImage.black(image.width(), image.height());
    int[] line = new int[image.width() * RgbImage.CHANNELS];
    for (int y = 0; y < image.height(); y++) {
      Arrays.fill(line, 0);
      for (int tap = 0; tap < weights.length; tap++) {
        Resizer.addRow(
            image.pixels(),
            clamp(y + tap - radius, image.height()) * line.length,
            weights[tap],
            line);
      }
      for (int i = 0; i < line.length; i++) {
        int sum = GAUSSIAN_ONE * GAUSSIAN_ONE / 2;
        for (int tap = 0; tap < weights.length; tap++) {
          sum += weights[tap] * line[clamp(i / 3 + tap - radius, image.width()) * 3 + i % 3];
        }
        out.pixels()[y * line.length + i] = (byte) (sum / (GAUSSIAN_ONE * GAUSSIAN_ONE));
      }
    }
    return out;
  }

  public static long[] histogram(byte[] values) {
    long[] counts = new long[256];
    for (byte value : values) {
      counts[value & 0xff]++;
    }
    return counts;
  }

  /**
   * Otsu's threshold (1979): the highest value of the lower class.
   *
   * @param scale where each value lies on the axis along which the classes are to be far apart
   */
  public static int otsu(long[] counts, IntToDoubleFunction scale) {
    double total = Arrays.stream(counts).sum();
    double sum =
        IntStream.range(0, counts.length)
            .mapToDouble(i -> counts[i] * scale.applyAsDouble(i))
            .sum();
    double lowCount = 0;
    double lowSum = 0;
    double best = 0;
    int threshold = 0;
    for (int i = 0; i < counts.length && lowCount + counts[i] < total; i++) {
      lowCount += counts[i];
      lowSum += counts[i] * scale.applyAsDouble(i);
      double gap = lowSum / lowCount - (sum - lowSum) / (total - lowCount);
      double between = lowCount * (total - lowCount) * gap * gap;
      if (between > best) {
        best = between;
        threshold = i;
      }
    }
    return threshold;
  }
}
