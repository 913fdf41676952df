package org.slipstream.msi.genome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.msi.io.FileKind;

/** A 0-based, half-open stretch of a contig: one line of a BED file. */
public record Region(String contig, int start, int end) {
  private static final Set<String> DIRECTIVES = Set.of("track", "browser");
  private static final Pattern CONTIG = Pattern.compile("[!-~]+");
  private static final Pattern ERROR_VALUE = Pattern.compile("#N/A|#[A-Z/0]+[!?]");

  /**
   * Reads BED's first three columns, skipping comments, directives and a header; or an {@link
   * IntervalList}.
   */
  public static List<Region> readBed(Path file) {
    if (IntervalList.isOne(file)) {
      return IntervalList.read(file);
    }
    FileKind.requireTable(file, "regions (BED or an interval list)");
    List<Region> regions = new ArrayList<>();
    boolean[] isIntervalList = {false};
    ListReader.forEach(
        file,
        Region::looksLikeBed,
        row -> {
          isIntervalList[0] |= regions.isEmpty() && IntervalList.beginsWith(row);
          if (isIntervalList[0]) {
            return;
          }
          String first = row.text(0);
          boolean isHeader =
              regions.isEmpty() && !startsWithDigit(row.text(1)) && !row.text(2).matches("[0-9]+");
          refuseErrorValue(row);
          if (!first.startsWith("#") && !DIRECTIVES.contains(first.split(" ")[0]) && !isHeader) {
            regions.add(of(row));
          }
        });
    if (isIntervalList[0]) {
      return IntervalList.read(file);
    }
    if (regions.isEmpty()) {
      throw new InputException(file, "holds no regions; BED rows have a contig, start and end");
    }
    return regions;
  }

  /** Whether the cells begin with a name and two numbers. */
  public static boolean looksLikeBed(List<String> cells) {
    // Cut at its decimal commas, a row of semicolons would pass too.
    return cells.size() >= 3
        && startsWithDigit(cells.get(1))
        && startsWithDigit(cells.get(2))
        && cells.get(1).indexOf(';') < 0;
  }

  /** A contig's name, in the characters that SAM allows. */
  public static String contigIn(Row row, int column) {
    String name = row.code(column);
    if (row.isMissing(column) || !CONTIG.matcher(name).matches()) {
      throw row.cellError(column, "is not the name of a chromosome");
    }
    return name;
  }

  /** A row that starts with a spreadsheet's error value would pass for a comment. */
  public static void refuseErrorValue(Row row) {
    String first = row.cells().get(0);
    if (first.startsWith("#") && ERROR_VALUE.matcher(first).matches()) {
      throw row.cellError(0, "is a spreadsheet's error value, not a chromosome");
    }
  }

  /** Warns of the regions that a genome has no contig for. */
  public static void warnOfUnknown(
      List<Region> regions, Predicate<String> isKnown, Path fasta, Consumer<String> warnings) {
    List<Region> unknown = regions.stream().filter(region -> !isKnown.test(region.contig)).toList();
    if (!unknown.isEmpty()) {
      warnings.accept(
          "%d regions lie on contigs that %s lacks, such as %s"
              .formatted(unknown.size(), fasta.getFileName(), unknown.get(0).contig));
    }
  }

  private static boolean startsWithDigit(String cell) {
    return !cell.isEmpty() && cell.charAt(0) >= '0' && cell.charAt(0) <= '9';
  }

  private static Region of(Row row) {
    long start = row.integer(1);
    long end = row.integer(2);

    if (start < 0 || end < start || end > Integer.MAX_VALUE) {
      throw row.error("start " + start + " and end " + end + " are not a BED region");
    }
    return new Region(contigIn(row, 0), (int) start, (int) end);
  }
}
