package org.slipstream.learn.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.learn.sites.Centre;

/**
 * What {@code adapt} learned at a new hospital.
 *
 * @param centres of its slides, by site or scanner
 * @param tuning from all its labelled patients
 * @param withoutOwn for each of those, from the others: no label shapes its own patient's call
 */
@Internal
public record Adaptation(
    Map<String, Centre> centres, Tuning tuning, Map<String, Tuning> withoutOwn) {
  /**
   * Thresholds, and the probabilities that they apply to.
   *
   * @param calibration null leaves the model's probabilities as they are
   */
  @Internal
  public record Tuning(@Nullable Calibration calibration, Cutoffs cutoffs) {
    double[] apply(double[] values) {
      return calibration == null ? values : calibration.apply(scoresOf(values[1]));
    }

    static double[] scoresOf(double probability) {
      double half = Calibration.logit(probability) / 2;
      return new double[] {-half, half};
    }
  }

  /** Slides that name no origin are taken to come from the hospital, if there was only one. */
  @Nullable Centre centreOf(String name) {
    return name.isEmpty() && centres.size() == 1
        ? centres.values().iterator().next()
        : centres.get(name);
  }
}
