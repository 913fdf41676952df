package org.slipstream.learn.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.learn.fit.Target;

/** Puts a clinical table's labels and survival into a cohort, as if its samplesheet had them. */
public final class ClinicalCohort {
  private ClinicalCohort() {}

  /** The cohort with the table's statements, and which patients the table lacked. */
  public record Joined(Cohort cohort, ClinicalTable.Join join) {}

  public static Joined join(Cohort cohort, ClinicalTable table) {
    Map<String, Annotation> given = new LinkedHashMap<>();
    cohort.rows().forEach(row -> given.put(row.patient(), Annotation.of(row)));
    ClinicalTable.Join join = table.joinStatuses(given);
    List<CohortRow> rows = new ArrayList<>();
    for (CohortRow row : cohort.rows()) {
      Annotation known = join.annotations().getOrDefault(row.patient(), Annotation.of(row));
      rows.add(annotated(row, known));
    }
    List<String> warnings = new ArrayList<>(cohort.warnings());
    warnings.addAll(join.warnings());
    return new Joined(new Cohort(rows, cohort.simulated(), warnings), join);
  }

  private static CohortRow annotated(CohortRow row, Annotation known) {
    Label label = known.label();
    Target survival = known.survival();
    return new CohortRow(
        row.row(),
        row.patient(),
        row.tumor(),
        row.normal(),
        row.control(),
        row.slide(),
        row.mask(),
        row.mpp(),
        row.features(),
        label == null ? null : label.status(),
        known.split(),
        known.site(),
        survival == null ? null : survival.time(),
        survival == null ? null : survival.event());
  }
}
