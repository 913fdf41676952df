package org.slipstream.learn.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Problems;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.learn.output.Table;

/**
 * A clinical table as it was published, and the columns to take from it. Those left null are looked
 * for under their usual names; a site is never guessed, as it may mean the tumour's.
 */
public record ClinicalTable(
    Path file,
    @Nullable String id,
    @Nullable String label,
    @Nullable String time,
    @Nullable String event,
    @Nullable String site,
    boolean siteFromBarcode) {
  private static final List<String> IDS =
      Stream.concat(SlideOwners.PATIENT_COLUMNS.stream(), Stream.of("sample_id", "bag", "slide_id"))
          .toList();
  private static final List<String> LABELS = List.of("label", "MSI Status", "isMSIH", "MMR Status");
  private static final List<String> TIMES = List.of("time", "survival_time");
  private static final int MOST_NAMED = 10;

  /**
   * What the table says of some patients.
   *
   * @param unmatched the patients of whom it says nothing, each with the reason
   */
  public record Join(
      Map<String, Annotation> annotations, Map<String, String> unmatched, List<String> warnings) {
    public void writeUnmatched(Path target) {
      Table table = new Table("patient", "reason");
      unmatched.forEach(table::add);
      table.write(target);
    }
  }

  private record Chosen(String id, AnnotationColumns columns) {}

  /**
   * Adds the table's statements to what is known already. Names match exactly, or else in other
   * letter case or by their TCGA participant barcode. Rows of other patients are not looked at.
   */
  public Join join(Map<String, Annotation> known) {
    return join(known, false);
  }

  /**
   * Joins the table to slides. Where it has a row a slide, each patient's slides become one bag.
   *
   * @param unmatched hears of the join, to list the patients whom the table lacks
   */
  @Internal
  public Roster join(Roster roster, Consumer<Join> unmatched) {
    SlideOwners.Regrouped patients = SlideOwners.of(reader().read(file), id, roster);
    Join join =
        new ClinicalTable(file, patients.column(), label, time, event, site, siteFromBarcode)
            .join(patients.roster().annotations());
    unmatched.accept(join);
    return patients.roster().with(join);
  }

  private Join join(Map<String, Annotation> known, boolean onlyStatuses) {
    Set<String> people = known.keySet().stream().map(SlideOwners::key).collect(Collectors.toSet());
    Map<String, List<Row>> rowsByPerson = new HashMap<>();
    Map<Header, Chosen> choice = new HashMap<>();
    Header header =
        reader()
            .forEach(
                file,
                row -> {
                  String person =
                      SlideOwners.key(
                          nameIn(row, choice.computeIfAbsent(row.header(), this::choose)));
                  if (people.contains(person)) {
                    rowsByPerson.computeIfAbsent(person, unused -> new ArrayList<>()).add(row);
                  }
                });
    Chosen chosen = choose(header);
    if (rowsByPerson.isEmpty()) {
      throw new InputException(
          file, "its column " + chosen.id + " names none of the patients: " + some(known.keySet()));
    }
    Problems problems = new Problems();
    Map<String, Annotation> joined = new LinkedHashMap<>();
    Map<String, String> unmatched = new LinkedHashMap<>();
    known.forEach(
        (patient, before) -> {
          List<Row> rows = rowsByPerson.getOrDefault(SlideOwners.key(patient), List.of());
          Annotation stated =
              problems.getOr(() -> read(patient, rows, chosen, onlyStatuses), Annotation.NONE);
          if (stated.label() == null && stated.survival() == null) {
            unmatched.put(patient, rows.isEmpty() ? "not in the table" : "no value in the table");
          }
          Function<String, InputException> error =
              cause -> new InputException(file, cause + " (given, and in this table)");
          joined.put(patient, problems.getOr(() -> before.merge(stated, patient, error), before));
        });
    problems.throwIfAny();
    String warning =
        file.getFileName()
            + " has no label or survival for "
            + unmatched.size()
            + " of "
            + known.size()
            + " patients: "
            + some(unmatched.keySet());
    return new Join(joined, unmatched, unmatched.isEmpty() ? List.of() : List.of(warning));
  }

  /** As {@link #join(Map)}, but a label that is not an MSI status is refused. */
  Join joinStatuses(Map<String, Annotation> known) {
    return join(known, true);
  }

  private Annotation read(String patient, List<Row> rows, Chosen chosen, boolean onlyStatuses) {
    List<Row> exact = rows.stream().filter(row -> nameIn(row, chosen).equals(patient)).toList();
    Annotation stated = siteFromBarcode ? Annotation.ofBarcode(patient) : Annotation.NONE;
    for (Row row : exact.isEmpty() ? rows : exact) {
      Annotation inRow = chosen.columns.read(row);
      if (onlyStatuses && inRow.label() != null && inRow.label().status() == null) {
        throw row.cellError(chosen.columns.label(), "is not an MSI status, such as MSI-H or MSS");
      }
      stated = stated.merge(inRow, patient, row::error);
    }
    return stated;
  }

  private static String nameIn(Row row, Chosen chosen) {
    return row.text(chosen.id).isEmpty() ? "" : row.identifier(chosen.id);
  }

  private TableReader reader() {
    String[] named =
        Stream.of(id, label, time, event, site).filter(Objects::nonNull).toArray(String[]::new);
    return TableReader.requiring(named)
        .optional(Stream.of(IDS, LABELS, TIMES).flatMap(List::stream).toArray(String[]::new))
        .firstFittingSheet();
  }

  private Chosen choose(Header header) {
    AnnotationColumns columns =
        new AnnotationColumns(
            given(label, header, LABELS),
            given(time, header, TIMES),
            given(event, header, List.of("event")),
            event == null ? "censorship" : AnnotationColumns.UNUSED,
            "split",
            given(site, header, List.of()));
    String idColumn = given(id, header, IDS);
    if (!header.has(idColumn)) {
      throw new InputException(file, header.row(), "name the patients' column with --id-column");
    }
    boolean hasStatus = header.has(columns.event()) || header.has(columns.censorship());
    if (site == null
        && !header.has(columns.label())
        && !(header.has(columns.time()) && hasStatus)) {
      throw new InputException(
          file,
          header.row(),
          "name what to take from it: --label-column, --endpoint, or --time-column with"
              + " --event-column");
    }
    return new Chosen(idColumn, columns);
  }

  private static String given(@Nullable String name, Header header, List<String> usual) {
    return name != null
        ? name
        : usual.stream().filter(header::has).findFirst().orElse(AnnotationColumns.UNUSED);
  }

  static String some(Collection<String> names) {
    return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }
}
