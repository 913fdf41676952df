package org.slipstream.learn.aggregate;

import java.util.Arrays;
import java.util.List;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.model.Calibration;

/**
 * Calibrates the upper tail of a patient's tile scores. A tumour is MSI if some of it looks so, and
 * a quantile, unlike a maximum, hardly grows with the number of tiles.
 */
record QuantileRule(Calibration calibration, double threshold) {
  private static final double SUREST = 1e-9;

  static QuantileRule fit(List<ScoredPatient> patients) {
    List<Target> targets = patients.stream().map(own -> Target.ofClass(own.label())).toList();
    double[][] logits = patients.stream().map(own -> logits(own.scores())).toArray(double[][]::new);
    double positiveShare =
        (double) Arrays.stream(ScoredPatient.labels(patients)).sum() / patients.size();
    return new QuantileRule(Calibration.fit(logits, targets), positiveShare);
  }

  Calls apply(List<ScoredPatient> patients) {
    return Calls.of(patients, scores -> calibration.apply(logits(scores))[1], threshold);
  }

  private static double[] logits(ScoreSummary scores) {
    double tail = Math.min(1 - SUREST, Math.max(SUREST, scores.upperQuantile()));
    return new double[] {Math.log1p(-tail), Math.log(tail)};
  }
}
