package org.slipstream.core.cohort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;

/**
 * A checked samplesheet.
 *
 * @param simulated whether the inputs came from {@code slipstream simulate}
 * @param warnings what the user should know about how the samplesheet was read
 */
public record Cohort(List<CohortRow> rows, boolean simulated, List<String> warnings) {
  public static final StoredFormat FORMAT = new StoredFormat("cohort", 1);

  public static Cohort read(Path file) {
    return Json.read(file, FORMAT, Cohort.class);
  }

  public void write(Path file) {
    Json.write(file, FORMAT, this);
  }

  /** Each patient's rows, in the samplesheet's order. */
  public Map<String, List<CohortRow>> byPatient() {
    Map<String, List<CohortRow>> patients = new LinkedHashMap<>();
    for (CohortRow row : rows) {
      patients.computeIfAbsent(row.patient(), patient -> new ArrayList<>()).add(row);
    }
    return patients;
  }
}
