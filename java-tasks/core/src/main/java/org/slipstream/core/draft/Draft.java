package org.slipstream.core.draft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.table.CsvWriter;

/**
 * A samplesheet made from file names, with everything that a person should check.
 *
 * @param guessed files that were paired on a likeness of names
 * @param unpaired files in the samplesheet for which no partner was found
 * @param leftOut files that are not in the samplesheet
 */
record Draft(List<Row> rows, List<Remark> guessed, List<Remark> unpaired, List<Remark> leftOut) {
  private static final List<String> COLUMNS =
      List.of("patient", "tumor", "normal", "control", "slide", "mask", "features");

  record Remark(Path file, String text) {}

  record Row(
      String patient,
      @Nullable Path tumor,
      @Nullable Path normal,
      boolean control,
      @Nullable Path slide,
      @Nullable Path mask,
      @Nullable Path features) {}

  /**
   * @param patientPattern its first group, found in a file's name, is the patient
   */
  static Draft of(List<Path> folders, @Nullable Pattern patientPattern) {
    List<Remark> leftOut = new ArrayList<>();
    List<FoundFile> files = FolderSearch.search(folders, leftOut);
    return new Pairing(leftOut, patientPattern).draft(files);
  }

  /** Writes the columns that are used. Files under the samplesheet's folder get relative paths. */
  void write(Path file) {
    Path base = file.toAbsolutePath().normalize().resolveSibling("");
    List<List<String>> table = rows.stream().map(row -> cells(row, base)).toList();
    List<Integer> used =
        IntStream.range(0, COLUMNS.size())
            .filter(column -> table.stream().anyMatch(cells -> !cells.get(column).isEmpty()))
            .boxed()
            .toList();
    CsvWriter.write(
        file,
        used.stream().map(COLUMNS::get).toList(),
        out -> {
          for (List<String> cells : table) {
            out.row(used.stream().map(cells::get).toList());
          }
        });
  }

  private static List<String> cells(Row row, Path base) {
    return List.of(
        row.patient,
        cell(row.tumor, base),
        cell(row.normal, base),
        row.control ? "true" : "",
        cell(row.slide, base),
        cell(row.mask, base),
        cell(row.features, base));
  }

  private static String cell(@Nullable Path file, Path base) {
    if (file == null) {
      return "";
    }
    Path absolute = file.toAbsolutePath().normalize();
    if (!absolute.startsWith(base) || absolute.equals(base)) {
      return absolute.toString();
    }
    String relative = base.relativize(absolute).toString();
    // Reading a samplesheet trims cells and expands a leading tilde.
    return Character.isLetterOrDigit(relative.charAt(0)) ? relative : "./" + relative;
  }
}
