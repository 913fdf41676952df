package org.slipstream.learn.metrics;

import java.util.stream.IntStream;
import org.slipstream.core.Statistics;

/** Linearly interpolated quantiles, as NumPy and R give by default. */
public final class Quantiles {
  private Quantiles() {}

  public static double of(double[] values, double share) {
    return Statistics.quantile(values, share);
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
