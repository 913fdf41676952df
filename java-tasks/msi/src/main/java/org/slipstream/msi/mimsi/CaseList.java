package org.slipstream.msi.mimsi;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Spelling;
import org.slipstream.core.cohort.Labels;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/** Reads MiMSI's case list, reporting every problem at once. */
public final class CaseList {
  private static final String TUMOR_ID = "Tumor_ID";
  private static final String TUMOR_BAM = "Tumor_Bam";
  private static final String NORMAL_BAM = "Normal_Bam";
  private static final String NORMAL_ID = "Normal_ID";
  private static final String LABEL = "Label";

  private final Path file;
  private final Problems problems = new Problems();
  private final Map<String, Long> rowsByTumor = new HashMap<>();
  private final List<ReadsCase> cases = new ArrayList<>();
  private int unlabelled;

  private CaseList(Path file) {
    this.file = file;
  }

  public static List<ReadsCase> read(Path file, Consumer<String> warnings) {
    CaseList list = new CaseList(file);
    Header header =
        TableReader.requiring(TUMOR_ID, TUMOR_BAM, NORMAL_BAM)
            .optional(NORMAL_ID, LABEL)
            .alias(TUMOR_ID, "Tumour_ID")
            .alias(TUMOR_BAM, "Tumour_Bam")
            .forEach(file, list::add);
    list.checkColumns(header, warnings);
    list.problems.throwIfAny();
    if (list.cases.isEmpty()) {
      throw new InputException(file, "has a header but no cases");
    }
    if (list.unlabelled > 0 && list.unlabelled < list.cases.size()) {
      warnings.accept(
          "%s: %d of %d cases have no label; they are stored as -1, and would train as MSS"
              .formatted(file, list.unlabelled, list.cases.size()));
    }
    return List.copyOf(list.cases);
  }

  /** Other columns are the user's own, but a misspelt Label would make every case MSS. */
  private void checkColumns(Header header, Consumer<String> warnings) {
    List<String> absent = Stream.of(NORMAL_ID, LABEL).filter(name -> !header.has(name)).toList();
    List<String> known = List.of(TUMOR_ID, TUMOR_BAM, NORMAL_BAM, NORMAL_ID, LABEL);
    header
        .otherColumns(known, name -> Spelling.nearest(name, absent, 2), problems)
        .forEach(name -> warnings.accept("%s: column \"%s\" is not used".formatted(file, name)));
  }

  /** A faulty row is added with stand-ins, and {@link #read} then throws. */
  private void add(Row row) {
    unlabelled += row.isMissing(LABEL) ? 1 : 0;
    cases.add(
        new ReadsCase(
            problems.getOr(() -> name(row), new CaseName("faulty", "")),
            problems.getOr(() -> reads(row, TUMOR_BAM), file),
            problems.getOr(() -> reads(row, NORMAL_BAM), file),
            problems.getOr(() -> isMsi(row), false)));
  }

  private CaseName name(Row row) {
    String tumor = row.identifier(TUMOR_ID);
    // Names that differ in case alone are one file on macOS.
    Long earlier = rowsByTumor.putIfAbsent(tumor.toLowerCase(Locale.ROOT), row.rowNumber());
    if (earlier != null) {
      throw row.cellError(TUMOR_ID, "repeats row " + earlier);
    }
    String normal = row.isMissing(NORMAL_ID) ? "" : row.identifier(NORMAL_ID);
    try {
      return new CaseName(tumor, normal).requireFitForFiles();
    } catch (InputException unfit) {
      throw row.error(String.valueOf(unfit.getMessage()));
    }
  }

  /** As in MiMSI, a relative path starts at the working folder; failing that, at the list's. */
  private Path reads(Row row, String column) {
    if (row.isMissing(column)) {
      throw row.error(column + " is empty");
    }
    try {
      Path given = Path.of(row.text(column));
      return Stream.of(given, file.resolveSibling(given))
          .filter(Files::isRegularFile)
          .findFirst()
          .orElseThrow(() -> row.cellError(column, "names no file"));
    } catch (InvalidPathException invalid) {
      throw row.cellError(column, "is not a path");
    }
  }

  private static boolean isMsi(Row row) {
    return Labels.status(row, LABEL) == MsiStatus.MSI;
  }
}
