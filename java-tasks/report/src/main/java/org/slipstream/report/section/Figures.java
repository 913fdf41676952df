package org.slipstream.report.section;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.core.table.Row;

/** Numbers as the sections read, word and draw them. */
final class Figures {
  static final int PLAIN = Colours.category(0);
  static final int MARKED = Colours.category(5);

  private static final double CHANCE = 0.5;
  private static final int WIDTH = 340;
  private static final int ROW_HEIGHT = 26;

  private Figures() {}

  /** NaN for an empty cell. */
  static double number(Row row, String column) {
    return row.isMissing(column) ? Double.NaN : row.number(column);
  }

  static Estimate estimate(Row row, String value, String low, String high) {
    return new Estimate(number(row, value), number(row, low), number(row, high));
  }

  static String fixed(double value) {
    return Double.isNaN(value)
        ? "–"
        : String.format(Locale.ROOT, "%.2f", value).replace("-0.00", "0.00").replace('-', '−');
  }

  static String percent(double share) {
    return Double.isNaN(share) ? "–" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** Resampling a handful of patients can give an interval of no width, which is left out. */
  static String withInterval(@Nullable Estimate estimate) {
    if (estimate == null) {
      return "–";
    }
    return fixed(estimate.value())
        + (Double.isNaN(estimate.low() + estimate.high()) || estimate.low() == estimate.high()
            ? ""
            : " (" + fixed(estimate.low()) + " to " + fixed(estimate.high()) + ")");
  }

  /** A plot with a row for each name. */
  static Plot rows(Axis across, List<String> names) {
    return new Plot("", across, Axis.ofNames("", names), WIDTH, ROW_HEIGHT * names.size());
  }

  /** Estimates for which 0.5 is chance, a row each; {@code marked} is a row's number or -1. */
  static Plot againstChance(
      String metric, List<String> names, List<Estimate> estimates, int marked) {
    double lowest =
        estimates.stream()
            .flatMapToDouble(estimate -> DoubleStream.of(estimate.low(), estimate.value()))
            .filter(Double::isFinite)
            .reduce(CHANCE - 0.1, Math::min);
    Plot plot = rows(new Axis(metric, Math.floor(10 * lowest) / 10, 1), names);
    plot.guide(CHANCE, -0.5, CHANCE, names.size() - 0.5);
    for (int i = 0; i < names.size(); i++) {
      Estimate own = estimates.get(i);
      plot.interval("", i == marked ? MARKED : PLAIN, i, own.value(), own.low(), own.high());
    }
    return plot;
  }
}
