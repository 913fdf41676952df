package org.slipstream.msi.validate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Statistics;
import org.slipstream.core.table.CsvWriter;

/** So many of so many, with Wilson's 95% interval. */
record Rate(int hits, int total) {
  private static final int DECIMALS = 4;

  static <T> Rate of(List<T> items, Predicate<T> isHit) {
    return new Rate((int) items.stream().filter(isHit).count(), items.size());
  }

  /** NaN of none. */
  double value() {
    return (double) hits / total;
  }

  /** The value and its bounds, or empty cells. */
  List<@Nullable Object> cells() {
    if (total == 0) {
      return Arrays.asList(null, null, null);
    }
    Statistics.Interval interval = Statistics.wilson(hits, total);
    return Arrays.asList(
        CsvWriter.rounded(value(), DECIMALS),
        CsvWriter.rounded(interval.low(), DECIMALS),
        CsvWriter.rounded(interval.high(), DECIMALS));
  }

  @Override
  public String toString() {
    if (total == 0) {
      return "–";
    }
    Statistics.Interval interval = Statistics.wilson(hits, total);
    return String.format(
        Locale.ROOT,
        "%.0f%% (%.0f to %.0f), %d of %d",
        100 * value(),
        100 * interval.low(),
        100 * interval.high(),
        hits,
        total);
  }
}
