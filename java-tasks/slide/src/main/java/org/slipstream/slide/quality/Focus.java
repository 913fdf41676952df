package org.slipstream.slide.quality;

import java.util.Arrays;
import org.slipstream.slide.RgbImage;

/** Measures of focus, taken on an image's unrounded grey values (ITU-R 601). */
public final class Focus {
  /** Keeps the sensor's noise on empty glass from counting as detail. */
  private static final double NOISE_VARIANCE = 25;

  private final double[][] grey;

  private Focus(double[][] grey) {
    this.grey = grey;
  }

  public static Focus of(RgbImage image) {
    double[][] grey = new double[image.height()][image.width()];
    byte[] rgb = image.pixels();
    int at = 0;
    for (double[] row : grey) {
      for (int x = 0; x < row.length; x++, at += 3) {
        row[x] =
            0.299 * (rgb[at] & 0xff) + 0.587 * (rgb[at + 1] & 0xff) + 0.114 * (rgb[at + 2] & 0xff);
      }
    }
    return new Focus(grey);
  }

  /** The population variance of the four-neighbour Laplacian, edge pixels repeated. */
  double laplacianVariance() {
    // With repeated edges the Laplacian sums to zero, so its variance is its mean square.
    double squares = 0;
    for (int y = 0; y < grey.length; y++) {
      squares +=
          laplacianSquares(
              grey[Math.max(0, y - 1)], grey[y], grey[Math.min(grey.length - 1, y + 1)]);
    }
    return squares / grey.length / grey[0].length;
  }

  private static double laplacianSquares(double[] above, double[] row, double[] below) {
    int last = row.length - 1;
    double squares = 0;
    double left = row[0];
    for (int x = 0; x < last; x++) {
      double value = above[x] + below[x] + left + row[x + 1] - 4 * row[x];
      squares += value * value;
      left = row[x];
    }
    double value = above[last] + below[last] + left - 3 * row[last];
    return squares + value * value;
  }

  /** The Laplacian's variance over the grey's own, which a pale stain does not lower. */
  public double sharpness() {
    double count = (double) grey.length * grey[0].length;
    double mean = Arrays.stream(grey).mapToDouble(row -> Arrays.stream(row).sum()).sum() / count;
    return laplacianVariance() / (sumOfSquares() / count - mean * mean + NOISE_VARIANCE);
  }

  /** The share of a square image's power spectrum beyond the transform's cutoff. */
  double highFrequencyShare(LowFrequencies transform) {
    // By Parseval's theorem the whole spectrum's power needs no transform.
    double total = sumOfSquares() * grey.length * grey.length;
    return total == 0 ? 0 : Math.max(0, 1 - transform.power(grey) / total);
  }

  private double sumOfSquares() {
    double total = 0;
    for (double[] row : grey) {
      double sum = 0;
      for (double value : row) {
        sum += value * value;
      }
      total += sum;
    }
    return total;
  }
}
