package org.slipstream.learn.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.TcgaBarcode;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/**
 * Finds each slide's patient in a table with a row a slide, whichever column names the slides.
 * Without it a patient's slides would count as several patients, and fall in several folds.
 */
@Internal
public final class SlideOwners {
  /** Columns that name patients, the likeliest first. */
  static final List<String> PATIENT_COLUMNS =
      List.of(
          "patient",
          "patient_id",
          "bcr_patient_barcode",
          "TCGA Participant Barcode",
          "case_submitter_id",
          "submitter_id",
          "case_id",
          "case",
          "subject_id",
          "subject",
          "participant_id",
          "participant",
          "donor_id");

  private static final double NEARLY_ALL = 0.98;

  private final List<Row> rows;
  private final String patientColumn;

  private SlideOwners(List<Row> rows, String patientColumn) {
    this.rows = rows;
    this.patientColumn = patientColumn;
  }

  /**
   * Joins the entries that a table gives to one patient.
   *
   * @param named the column that the user named, of patients or of slides
   */
  static Regrouped of(List<Row> rows, @Nullable String named, Roster roster) {
    if (rows.isEmpty()) {
      return new Regrouped(roster, named);
    }
    Header header = rows.get(0).header();
    Optional<String> usual = PATIENT_COLUMNS.stream().filter(header::has).findFirst();
    Set<String> names =
        roster.entries().stream().map(entry -> key(entry.patient())).collect(Collectors.toSet());
    if (named != null && matches(rows, header.indexOf(named), names) > 0) {
      // Where no patient has two slides, the names that the user chose stay.
      Optional<SlideOwners> owners =
          usual
              .map(column -> new SlideOwners(rows, column))
              .filter(own -> own.joinsAny(header.indexOf(named), names));
      return owners
          .map(own -> own.regroup(roster, header.indexOf(named)))
          .orElse(new Regrouped(roster, named));
    }
    String patients = named != null ? named : usual.orElse(null);
    if (patients == null) {
      return new Regrouped(roster, null);
    }
    // Half of the names must match, so that no column of ages passes for one of numbered slides.
    long most = Math.max(matches(rows, header.indexOf(patients), names), (names.size() - 1) / 2);
    int slides = -1;
    for (int column = 0;
        column < header.names().size() && most < NEARLY_ALL * names.size();
        column++) {
      long found = matches(rows, column, names);
      if (found > most && !header.names().get(column).isEmpty()) {
        most = found;
        slides = column;
      }
    }
    return slides < 0
        ? new Regrouped(roster, named)
        : new SlideOwners(rows, patients).regroup(roster, slides);
  }

  /** The patients, and the column that names them; null if the usual one. */
  record Regrouped(Roster roster, @Nullable String column) {}

  /** Keeps the slides that a table such as STAMP's lists, with what it says of their patients. */
  public static Roster inSlideTable(Path file, Roster roster) {
    List<Row> rows =
        TableReader.requiring()
            .optional(PATIENT_COLUMNS.toArray(String[]::new))
            .firstFittingSheet()
            .read(file);
    if (rows.isEmpty()) {
      throw new InputException(file, "has a header but no rows");
    }
    Header header = rows.get(0).header();
    String patients =
        PATIENT_COLUMNS.stream()
            .filter(header::has)
            .findFirst()
            .orElseThrow(
                () -> new InputException(file, header.row(), "the header has no column patient"));
    Map<String, Roster.Source> unlisted = new TreeMap<>();
    roster
        .entries()
        .forEach(
            entry -> entry.slides().forEach(slide -> unlisted.put(fileKey(slide.id()), slide)));
    Map<String, Roster.Source> all = Map.copyOf(unlisted);
    int slides =
        IntStream.range(0, header.names().size())
            .boxed()
            .max(
                Comparator.comparingLong(
                    column ->
                        rows.stream()
                            .flatMap(row -> spellings(row.text(column)))
                            .distinct()
                            .filter(all::containsKey)
                            .count()))
            .orElseThrow();
    Map<String, Roster.Entry> entries = new TreeMap<>();
    Map<String, String> owners = new HashMap<>();
    List<String> lacking = new ArrayList<>();
    for (Row row : rows) {
      String patient = row.name(patients);
      Optional<String> name = spellings(row.text(slides)).filter(all::containsKey).findFirst();
      if (name.isEmpty()) {
        lacking.add(patient + " (" + row.text(slides) + ")");
      } else if (isNew(owners, name.get(), patient, row, slides)) {
        Roster.Entry entry =
            new Roster.Entry(
                patient,
                List.of(Objects.requireNonNull(unlisted.remove(name.get()))),
                AnnotationColumns.USUAL.read(row));
        entries.merge(patient, entry, (first, second) -> first.and(second, row::error));
      }
    }
    if (entries.isEmpty()) {
      throw new InputException(
          file, "no column names any of the feature files: " + ClinicalTable.some(all.keySet()));
    }
    List<String> warnings = new ArrayList<>(roster.warnings());
    if (!lacking.isEmpty()) {
      warnings.add("Slides without features are left out: " + ClinicalTable.some(lacking));
    }
    if (!unlisted.isEmpty()) {
      warnings.add(
          "Slides that "
              + file.getFileName()
              + " does not list are left out: "
              + ClinicalTable.some(unlisted.values().stream().map(Roster.Source::id).toList()));
    }
    return new Roster(List.copyOf(entries.values()), warnings);
  }

  private static boolean isNew(
      Map<String, String> owners, String slide, String patient, Row row, int column) {
    String before = owners.putIfAbsent(slide, patient);
    if (before != null && !before.equalsIgnoreCase(patient)) {
      throw row.cellError(column, "is a slide of both " + before + " and " + patient);
    }
    return before == null;
  }

  private Map<String, String> owners(int slides, Set<String> names) {
    Map<String, String> owners = new HashMap<>();
    for (Row row : rows) {
      if (!row.isMissing(patientColumn)) {
        keys(row, slides)
            .filter(names::contains)
            .findFirst()
            .ifPresent(name -> isNew(owners, name, row.name(patientColumn), row, slides));
      }
    }
    return owners;
  }

  private boolean joinsAny(int slides, Set<String> names) {
    try {
      Map<String, String> owners = owners(slides, names);
      return Set.copyOf(owners.values()).size() < owners.size();
    } catch (InputException theNamedColumnIsTheCoarser) {
      return false;
    }
  }

  private Regrouped regroup(Roster roster, int slides) {
    Map<String, String> owners =
        owners(
            slides,
            roster.entries().stream()
                .map(entry -> key(entry.patient()))
                .collect(Collectors.toSet()));
    Roster joined =
        roster.regrouped(entry -> owners.getOrDefault(key(entry.patient()), entry.patient()));
    String note =
        "The column %s names slides: %d of them belong to %d patients by %s."
            .formatted(
                rows.get(0).header().names().get(slides),
                owners.size(),
                Set.copyOf(owners.values()).size(),
                patientColumn);
    return new Regrouped(joined.warning(List.of(note)), patientColumn);
  }

  private static long matches(List<Row> rows, int column, Set<String> names) {
    return rows.stream()
        .flatMap(row -> keys(row, column))
        .filter(names::contains)
        .distinct()
        .count();
  }

  private static Stream<String> keys(Row row, int column) {
    return spellings(row.text(column)).map(SlideOwners::key);
  }

  /** A cell may be a slide's name, or a path to its picture or its features. */
  private static Stream<String> spellings(String cell) {
    String name = cell.substring(Math.max(cell.lastIndexOf('/'), cell.lastIndexOf('\\')) + 1);
    return Stream.of(cell, name, SafeNames.stem(name)).map(SlideOwners::fileKey);
  }

  private static String fileKey(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Names match in any letter case, or by their TCGA participant. */
  static String key(String name) {
    return fileKey(TcgaBarcode.person(name));
  }
}
