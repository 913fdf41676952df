package org.slipstream.core.cohort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.results.MsiStatus;

/** Checks a samplesheet's rows against each other, and joins the rows of each patient. */
final class CrossRowChecks {
  private final Path file;
  private final Problems problems;
  private final Map<String, Use> readsUses = new HashMap<>();
  private final Map<String, Use> imageUses = new HashMap<>();

  private record Use(CohortRow row, String column) {}

  CrossRowChecks(Path file, Problems problems) {
    this.file = file;
    this.problems = problems;
  }

  List<CohortRow> join(List<CohortRow> rows) {
    Map<String, CohortRow> patients = new HashMap<>();
    for (CohortRow row : rows) {
      noteUse(readsUses, row, "tumor", row.tumor());
      noteUse(readsUses, row, "normal", row.normal());
      noteUse(imageUses, row, row.slide() != null ? "slide" : "features", row.image());
      if (row.control() && row.label() == MsiStatus.MSI) {
        complain(row, "is a control, so known to be stable, but its label is MSI");
      }
    }
    Map<String, List<CohortRow>> rowsByPatient = new Cohort(rows, false, List.of()).byPatient();
    rowsByPatient.forEach((patient, own) -> patients.put(patient, patientFacts(own)));
    List<CohortRow> joined = new ArrayList<>();
    for (CohortRow row : rows) {
      CohortRow facts = patients.getOrDefault(row.patient(), row);
      InputFile normal =
          row.tumor() != null && row.normal() == null ? facts.normal() : row.normal();
      joined.add(
          new CohortRow(
              row.row(),
              row.patient(),
              row.tumor(),
              normal,
              row.control(),
              row.slide(),
              row.mask(),
              row.mpp(),
              row.features(),
              facts.label(),
              facts.split(),
              facts.site(),
              facts.time(),
              facts.event()));
    }
    return joined;
  }

  /** Several tumours may share their patient's normal; no other file may appear twice. */
  private void noteUse(
      Map<String, Use> uses, CohortRow row, String column, @Nullable InputFile input) {
    Use first = input == null ? null : uses.putIfAbsent(input.id(), new Use(row, column));
    if (input == null || first == null) {
      return;
    }
    if (!(column.equals("normal")
        && first.column().equals("normal")
        && first.row().patient().equals(row.patient()))) {
      complain(
          row,
          column
              + " \""
              + input.given()
              + "\" is a duplicate of the "
              + first.column()
              + " in row "
              + first.row().row());
    }
  }

  /** A row that holds what the patient's rows agree on, and a normal that has a row to itself. */
  private CohortRow patientFacts(List<CohortRow> own) {
    List<CohortRow> loneNormals =
        own.stream().filter(row -> row.tumor() == null && row.normal() != null).toList();
    boolean needsNormal = own.stream().anyMatch(row -> row.tumor() != null && row.normal() == null);
    InputFile normal = needsNormal ? agreed(loneNormals, "normal", CohortRow::normal) : null;
    return new CohortRow(
        0,
        own.get(0).patient(),
        null,
        normal,
        false,
        null,
        null,
        null,
        null,
        agreed(own, "label", CohortRow::label),
        agreed(own, "split", CohortRow::split),
        agreed(own, "site", CohortRow::site),
        agreed(own, "time", CohortRow::time),
        agreed(own, "event", CohortRow::event));
  }

  private <T> @Nullable T agreed(List<CohortRow> own, String column, Fact<T> fact) {
    T agreed = null;
    long firstRow = 0;
    for (CohortRow row : own) {
      T value = fact.of(row);
      if (agreed == null) {
        agreed = value;
        firstRow = row.row();
      } else if (value != null && !value.equals(agreed) && !row.patient().isEmpty()) {
        complain(
            row,
            "patient \""
                + row.patient()
                + "\" has a conflicting "
                + column
                + " in row "
                + firstRow);
      }
    }
    return agreed;
  }

  private interface Fact<T> {
    @Nullable T of(CohortRow row);
  }

  private void complain(CohortRow row, String cause) {
    problems.add(new InputException(file, row.row(), cause));
  }
}
