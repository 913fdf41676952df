package org.slipstream.learn.explain;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Quantiles;

/**
 * Each tile's signed attention-weighted squared residual along one variance projection. The
 * absolute values sum to the pooled variance.
 */
record SignedResiduals(double[] values) {
  static final int ROW = 10;
  private static final int EXTREMES = 20;
  private static final int HISTOGRAM_BINS = 100;

  static SignedResiduals of(double[] projections, double[] weights) {
    double mean =
        IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * projections[i]).sum();
    double[] values = new double[weights.length];
    Arrays.setAll(
        values, i -> weights[i] * (projections[i] - mean) * Math.abs(projections[i] - mean));
    return new SignedResiduals(values);
  }

  /** The tiles to show, under their rows' names: the extremes, then each tenth percentile. */
  Map<String, int[]> rows() {
    int[] order = Order.ascending(values);
    Map<String, int[]> rows = new LinkedHashMap<>();
    rows.put("lowest", Arrays.stream(order).limit(EXTREMES).toArray());
    rows.put("highest", Arrays.stream(Order.descending(values)).limit(EXTREMES).toArray());
    for (int percentile = 0; percentile <= 100; percentile += 10) {
      int start =
          Math.max(0, Math.min(order.length * percentile / 100 - ROW / 2, order.length - ROW));
      rows.put("percentile " + percentile, Arrays.stream(order).skip(start).limit(ROW).toArray());
    }
    return rows;
  }

  /** Signed square roots spread the many values near zero. */
  Plot histogram(String title) {
    double[] roots =
        Arrays.stream(values)
            .map(value -> Math.signum(value) * Math.sqrt(Math.abs(value)))
            .toArray();
    double low = Quantiles.of(roots, 0);
    double width = Math.max(Quantiles.of(roots, 1) - low, Double.MIN_NORMAL) / HISTOGRAM_BINS;
    double[] counts = new double[HISTOGRAM_BINS];
    for (double root : roots) {
      counts[Math.min(HISTOGRAM_BINS - 1, (int) ((root - low) / width))]++;
    }
    Plot plot =
        new Plot(
            title,
            new Axis(
                "Signed root of the weighted squared residual", low, low + HISTOGRAM_BINS * width),
            new Axis("Tiles", 0, Quantiles.of(counts, 1)));
    return plot.histogram("", Colours.category(0), counts);
  }
}
