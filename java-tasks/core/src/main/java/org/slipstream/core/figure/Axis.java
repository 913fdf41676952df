package org.slipstream.core.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.slipstream.core.Internal;
import org.slipstream.core.Statistics;

/**
 * A named range: a side of a plot, or the values at a colour map's two ends.
 *
 * @param names what the positions 0, 1, 2 and so on stand for; empty on an axis of numbers
 * @param leastStep ticks are no closer than this
 */
@Internal
public record Axis(String title, double low, double high, List<String> names, double leastStep) {
  private static final int TICKS = 6;
  private static final double CLIPPED_SHARE = 0.02;

  public Axis(String title, double low, double high) {
    this(title, low, high, List.of(), 0);
  }

  /** Whole numbers, with room for a bar at the first and the last. */
  public static Axis ofWholeNumbers(String title, long first, long last) {
    return new Axis(title, first - 0.5, last + 0.5, List.of(), 1);
  }

  /** The names stand at 0, 1, 2 and so on: from the left, or from the top. */
  public static Axis ofNames(String title, List<String> names) {
    return new Axis(title, -0.5, names.size() - 0.5, List.copyOf(names), 1);
  }

  /** From the 2nd to the 98th percentile, so that a few outliers do not take all the contrast. */
  public static Axis clipped(String title, double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return new Axis(title, 0, 0);
    }
    Axis inner =
        new Axis(
            title,
            Statistics.quantile(sorted, CLIPPED_SHARE),
            Statistics.quantile(sorted, 1 - CLIPPED_SHARE));
    return inner.high > inner.low ? inner : new Axis(title, sorted[0], sorted[sorted.length - 1]);
  }

  /** Where a value lies between the ends, which are 0 and 1. */
  public double share(double value) {
    return high > low ? (value - low) / (high - low) : 0.5;
  }

  /** Every name's position, or about five round values. */
  double[] ticks() {
    if (!names.isEmpty()) {
      return IntStream.range(0, names.size()).asDoubleStream().toArray();
    }
    if (!(high > low) || Double.isInfinite(high - low)) {
      return DoubleStream.of(low).filter(Double::isFinite).toArray();
    }
    double rough = Math.max(leastStep, (high - low) / TICKS);
    double unit = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = unit * DoubleStream.of(1, 2, 5).filter(n -> n * unit >= rough).min().orElse(10);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(tick -> tick * step)
        .toArray();
  }

  String label(double tick) {
    return names.isEmpty() ? rounded(tick, 6) : names.get((int) tick);
  }

  /** The value at a share of the way, for a legend. */
  String labelAt(double share) {
    return rounded(low + share * (high - low), 3);
  }

  private static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString()
        : "";
  }
}
