package org.slipstream.learn.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Label;

/**
 * A patient whose tiles have MSI scores.
 *
 * @param personal sex (1 for male) and age, those that the table has, by name
 */
public record ScoredPatient(
    String id, Annotation known, ScoreSummary scores, Map<String, Double> personal) {
  boolean isLabelled() {
    return known.label() != null;
  }

  /** 1 for MSI, else 0. */
  int label() {
    Label label = known.label();
    return label != null && label.status() == MsiStatus.MSI ? 1 : 0;
  }

  String split() {
    return Objects.requireNonNullElse(known.split(), "all");
  }

  static int[] labels(List<ScoredPatient> patients) {
    return patients.stream().mapToInt(ScoredPatient::label).toArray();
  }

  static boolean hasBothClasses(List<ScoredPatient> patients) {
    return Arrays.stream(labels(patients)).distinct().count() == 2;
  }
}
