package org.slipstream.learn.metrics;

import java.util.Arrays;
import java.util.List;

/**
 * A measure of a fixed list of patients, as a function of how often each is counted. Sorting is
 * then done once for all bootstrap resamples. NaN means undefined.
 */
@FunctionalInterface
public interface Statistic {
  double of(int[] counts);

  /** The value with each of so many patients counted once. */
  default double ofAll(int patients) {
    int[] counts = new int[patients];
    Arrays.fill(counts, 1);
    return of(counts);
  }

  /** The mean of the statistics that are defined. */
  static Statistic mean(List<Statistic> statistics) {
    return counts ->
        statistics.stream()
            .mapToDouble(statistic -> statistic.of(counts))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
  }
}
