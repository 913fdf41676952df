package org.slipstream.learn.metrics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;
import org.slipstream.core.Statistics;
import org.slipstream.core.results.ModelCard.Estimate;

/** Named measures of one list of patients, with 95% intervals. Undefined ones are left out. */
public final class Estimates {
  public static final double Z_95 = 1.959964;
  private static final int RESAMPLES = 1000;

  private final int patients;
  private final long seed;
  private final Map<String, Estimate> byName = new LinkedHashMap<>();

  public Estimates(int patients, long seed) {
    this.patients = patients;
    this.seed = seed;
  }

  /**
   * As {@link #bootstrap}, for a score of class labels. Every resample of a perfect result is
   * perfect, so that gets the bound for so many independent successes as its rarest class has.
   */
  @Internal
  public Estimates score(String name, Statistic statistic, int[] labels) {
    bootstrap(name, statistic);
    long rarest =
        Arrays.stream(labels)
            .distinct()
            .mapToLong(label -> Arrays.stream(labels).filter(own -> own == label).count())
            .min()
            .orElse(1);
    byName.computeIfPresent(
        name,
        (unused, found) ->
            found.low() < 1 ? found : new Estimate(1, Math.pow(0.025, 1.0 / rarest), 1));
    return this;
  }

  /** With the percentile interval of resampled patients. */
  public Estimates bootstrap(String name, Statistic statistic) {
    double value = statistic.ofAll(patients);
    if (Double.isFinite(value)) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] values =
          DoubleStream.generate(() -> statistic.of(resample(random)))
              .limit(RESAMPLES)
              .filter(Double::isFinite)
              .toArray();
      byName.put(
          name, new Estimate(value, Quantiles.of(values, 0.025), Quantiles.of(values, 0.975)));
    }
    return this;
  }

  /** By how much one statistic exceeds another, less so many standard errors of the difference. */
  @Internal
  public static double lead(Statistic one, Statistic other, int patients, double errors) {
    Estimate gain =
        new Estimates(patients, 0)
            .bootstrap("", counts -> one.of(counts) - other.of(counts))
            .byName
            .get("");
    return gain == null ? 0 : gain.value() - errors * (gain.high() - gain.low()) / 2 / Z_95;
  }

  private int[] resample(SplittableRandom random) {
    int[] counts = new int[patients];
    for (int i = 0; i < patients; i++) {
      counts[random.nextInt(patients)]++;
    }
    return counts;
  }

  /** With Wilson's interval, which unlike the bootstrap's stays wide for 9 of 9. */
  public Estimates share(String name, IntPredicate among, IntPredicate counted) {
    int total = (int) IntStream.range(0, patients).filter(among).count();
    if (total > 0) {
      int hits = (int) IntStream.range(0, patients).filter(among.and(counted)).count();
      Statistics.Interval interval = Statistics.wilson(hits, total);
      byName.put(name, new Estimate((double) hits / total, interval.low(), interval.high()));
    }
    return this;
  }

  public Estimates exact(String name, double value) {
    if (Double.isFinite(value)) {
      byName.put(name, new Estimate(value, value, value));
    }
    return this;
  }

  public static String inWords(Estimate estimate) {
    return String.format(
        Locale.ROOT, "%.3f (%.3f to %.3f)", estimate.value(), estimate.low(), estimate.high());
  }

  public Map<String, Estimate> byName() {
    return byName;
  }
}
