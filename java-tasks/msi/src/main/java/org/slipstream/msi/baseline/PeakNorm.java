package org.slipstream.msi.baseline;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The mean and standard deviation of the controls' numbers of peaks at a locus. */
public record PeakNorm(double mean, double deviation) {
  private static final int LANES = 8;
  private static final int BLOCK = 128;

  /**
   * Null if fewer than half as many controls are callable here as at the best locus.
   *
   * @param peaks those of the controls in which the locus is callable
   */
  public static @Nullable PeakNorm of(int[] peaks, int mostCallable) {
    if (peaks.length == 0 || 2 * peaks.length < mostCallable) {
      return null;
    }
    double mean = (double) Arrays.stream(peaks).sum() / peaks.length;
    double[] squares = new double[peaks.length];
    Arrays.setAll(squares, i -> (peaks[i] - mean) * (peaks[i] - mean));
    return new PeakNorm(mean, Math.sqrt(pairwiseSum(squares, 0, squares.length) / peaks.length));
  }

  /** More peaks than this make a locus unstable. */
  public double limit() {
    return mean + 3 * deviation;
  }

  /** Adds in NumPy's order, so that controls files equal mSINGSlw's to the last digit. */
  private static double pairwiseSum(double[] values, int from, int count) {
    if (count > BLOCK) {
      int half = count / 2 - count / 2 % LANES;
      return pairwiseSum(values, from, half) + pairwiseSum(values, from + half, count - half);
    }
    double[] lane = new double[LANES];
    int whole = count - count % LANES;
    for (int i = 0; i < whole; i++) {
      lane[i % LANES] += values[from + i];
    }
    double sum =
        ((lane[0] + lane[1]) + (lane[2] + lane[3])) + ((lane[4] + lane[5]) + (lane[6] + lane[7]));
    for (int i = whole; i < count; i++) {
      sum += values[from + i];
    }
    return sum;
  }
}
