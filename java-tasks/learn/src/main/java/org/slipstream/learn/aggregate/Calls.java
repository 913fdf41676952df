package org.slipstream.learn.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.slipstream.learn.metrics.Confusion;

/** A method's score for each patient, and the score from which it calls MSI. */
record Calls(double[] scores, double threshold) {
  static Calls of(
      List<ScoredPatient> patients, ToDoubleFunction<ScoreSummary> score, double threshold) {
    return new Calls(
        patients.stream().map(ScoredPatient::scores).mapToDouble(score).toArray(), threshold);
  }

  int call(int patient) {
    return scores[patient] >= threshold ? 1 : 0;
  }

  Calls at(int[] patients) {
    return new Calls(Arrays.stream(patients).mapToDouble(i -> scores[i]).toArray(), threshold);
  }

  Confusion against(int[] labels) {
    return new Confusion(labels, IntStream.range(0, labels.length).map(this::call).toArray(), 2);
  }
}
