package org.slipstream.learn.aggregate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.slipstream.core.Ranges;
import org.slipstream.learn.metrics.Quantiles;

/**
 * How a patient's tile scores are summarised.
 *
 * @param tileThreshold the score from which counting takes a tile for MSI
 */
public record Binning(int bins, double tileThreshold) {
  /** Chosen on MAg's validation patients; see docs/performance/learning.md. */
  private static final double UPPER_QUANTILE = 0.95;

  public Binning {
    Ranges.require("bins", bins, 2, 1000);
    Ranges.require("tile-threshold", tileThreshold, 0, 1);
  }

  /** Bins are closed on the left, and the last one holds 1 too. */
  ScoreSummary summarise(double[] scores) {
    double[] edges = IntStream.range(1, bins).mapToDouble(bin -> (double) bin / bins).toArray();
    double[] histogram = new double[bins];
    for (double score : scores) {
      histogram[Quantiles.groupOf(score, edges)]++;
    }
    Arrays.setAll(histogram, bin -> histogram[bin] / scores.length);
    return new ScoreSummary(
        scores.length,
        histogram,
        (double) Arrays.stream(scores).filter(score -> score >= tileThreshold).count()
            / scores.length,
        Arrays.stream(scores).sum() / scores.length,
        Quantiles.of(scores, UPPER_QUANTILE));
  }
}
