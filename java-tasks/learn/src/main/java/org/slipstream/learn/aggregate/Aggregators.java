package org.slipstream.learn.aggregate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.learn.nn.Workers;

/** The fitted aggregators, as one file holds them. Those that were not fitted are null. */
record Aggregators(
    Binning binning,
    List<Method> methods,
    @Nullable QuantileRule quantile,
    @Nullable HistogramSvm mag,
    @Nullable HistogramNetwork network) {
  static final StoredFormat FORMAT = new StoredFormat("aggregator-model", 1);
  private static final double HALF = 0.5;

  Calls apply(Method method, List<ScoredPatient> patients, Workers workers) {
    return switch (method) {
      case QUANTILE -> Objects.requireNonNull(quantile).apply(patients);
      case COUNTING -> Calls.of(patients, ScoreSummary::share, HALF);
      case AVERAGING -> Calls.of(patients, ScoreSummary::mean, HALF);
      case MAG -> Objects.requireNonNull(mag).apply(patients);
      case NETWORK -> Objects.requireNonNull(network).apply(patients, workers);
    };
  }
}
