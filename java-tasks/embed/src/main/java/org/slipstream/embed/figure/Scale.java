package org.slipstream.embed.figure;

import java.util.Arrays;
import java.util.Locale;

/** The values of a named quantity that get a colour scale's two ends. */
public record Scale(String name, double low, double high) {
  private static final double CLIPPED_SHARE = 0.02;

  public static Scale ofProbability(String name) {
    return new Scale(name, 0, 1);
  }

  /** From the 2nd to the 98th percentile, so that a few outliers do not take all the contrast. */
  public static Scale clipped(String name, double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    Scale inner =
        new Scale(name, quantile(sorted, CLIPPED_SHARE), quantile(sorted, 1 - CLIPPED_SHARE));
    return inner.high > inner.low ? inner : new Scale(name, sorted[0], sorted[sorted.length - 1]);
  }

  /** Where a value lies between the ends, which are 0 and 1. */
  public double share(double value) {
    return high > low ? (value - low) / (high - low) : 0.5;
  }

  String label(double share) {
    return String.format(Locale.ROOT, "%.3g", low + share * (high - low));
  }

  private static double quantile(double[] sorted, double share) {
    double rank = share * (sorted.length - 1);
    double below = sorted[(int) rank];
    return below + rank % 1 * (sorted[(int) Math.ceil(rank)] - below);
  }
}
