package org.slipstream.learn.aggregate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.cohort.Labels;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Label;

/** Reads a table with one row a tile: {@code patient, split, label, score}. */
public final class ScoreTable {
  private static final List<String> PERSONAL = List.of("sex", "age");
  private static final List<String> OF_PATIENT = List.of("split", "label", "site", "sex", "age");
  private static final double OLDEST = 130;

  private static final class Rows {
    final DoubleStream.Builder scores = DoubleStream.builder();
    final Map<String, Double> personal = new TreeMap<>();
    Annotation known = Annotation.NONE;
    List<String> lastSaid = List.of();
  }

  private ScoreTable() {}

  /** The patients in the table's order. */
  public static List<ScoredPatient> read(Path file, Binning binning) {
    Map<String, Rows> patients = new LinkedHashMap<>();
    Problems problems = new Problems();
    TableReader.requiring("patient", "score")
        .optional(OF_PATIENT.toArray(String[]::new))
        .forEach(file, row -> problems.check(() -> add(row, patients)));
    problems.throwIfAny();
    if (patients.isEmpty()) {
      throw new InputException(file, "has a header but no rows");
    }
    List<ScoredPatient> read = new ArrayList<>();
    patients.forEach(
        (id, rows) ->
            read.add(
                new ScoredPatient(
                    id,
                    rows.known,
                    binning.summarise(rows.scores.build().toArray()),
                    rows.personal)));
    return read;
  }

  private static void add(Row row, Map<String, Rows> patients) {
    String id = row.name("patient");
    Rows rows = patients.computeIfAbsent(id, unused -> new Rows());
    List<String> said = OF_PATIENT.stream().map(row::text).toList();
    // Thousands of rows repeat the same words, which need reading only once.
    if (!said.equals(rows.lastSaid)) {
      rows.lastSaid = said;
      addPatientFacts(row, id, rows);
    }
    double score = row.number("score");
    if (score < 0 || score > 1) {
      throw row.cellError("score", "is not a probability from 0 to 1");
    }
    rows.scores.add(score);
  }

  private static void addPatientFacts(Row row, String id, Rows rows) {
    MsiStatus status = Labels.status(row, "label");
    Annotation stated =
        new Annotation(
            status == null ? null : Label.of(status),
            null,
            Labels.split(row, "split"),
            row.isMissing("site") ? null : row.name("site"));
    rows.known = rows.known.merge(stated, id, row::error);
    for (String column : PERSONAL) {
      // Only the network needs these, so it is the one to complain of gaps.
      double value = column.equals("sex") ? sex(row) : age(row);
      if (row.header().has(column)) {
        rows.personal.merge(
            column, value, (first, later) -> first.equals(later) ? first : Double.NaN);
      }
    }
  }

  private static double sex(Row row) {
    return switch (row.code("sex").toLowerCase(Locale.ROOT)) {
      case "male", "m", "1" -> 1;
      case "female", "f", "0" -> 0;
      default -> Double.NaN;
    };
  }

  private static double age(Row row) {
    try {
      double age = row.number("age");
      return age > 0 && age <= OLDEST ? age : Double.NaN;
    } catch (InputException notANumber) {
      return Double.NaN;
    }
  }
}
