package org.slipstream.learn.metrics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Linearly interpolated quantiles, as NumPy and R give by default. */
public final class Quantiles {
  private Quantiles() {}

  public static double of(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** The inner edges that cut the values into groups of equal size. */
  public static double[] edges(double[] values, int groups) {
    return IntStream.range(1, groups).mapToDouble(i -> of(values, (double) i / groups)).toArray();
  }

  /** Groups are closed on the left and numbered from 0. */
  public static int groupOf(double value, double[] edges) {
    int group = 0;
    while (group < edges.length && value >= edges[group]) {
      group++;
    }
    return group;
  }
}
