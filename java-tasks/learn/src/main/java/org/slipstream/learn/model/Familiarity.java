package org.slipstream.learn.model;

import java.util.Arrays;
import java.util.List;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Moments;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.metrics.Quantiles;

/**
 * How models of version 1 tell slides that are unlike the training slides. A slide's distance is
 * the mean size of its standardised mean features.
 */
public final class Familiarity {
  /** In standard deviations. Without a cap, one rare colour or texture would flag a slide. */
  private static final double LARGEST_COUNTED = 3;

  private Familiarity() {}

  /** A distance well beyond those of the training slides; it is wider when they are few. */
  public static double limit(Scaler scaler, List<Bag> training) {
    double[] distances =
        training.stream()
            .flatMap(bag -> bag.slides().stream())
            .mapToDouble(slide -> distance(scaler, slide.moments()))
            .toArray();
    double upper = Quantiles.of(distances, 0.75);
    double farOutFence = upper + 3 * (upper - Quantiles.of(distances, 0.25));
    return Math.max(farOutFence, 1.5 * Quantiles.of(distances, 0.95)) * (1 + 5.0 / training.size());
  }

  static double distance(Scaler scaler, Moments moments) {
    double[] scaled = scaler.apply(moments.mean());
    return Arrays.stream(scaled).map(value -> Math.min(Math.abs(value), LARGEST_COUNTED)).sum()
        / scaled.length;
  }
}
