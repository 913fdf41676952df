package org.slipstream.msi.genome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.slipstream.core.InputException;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.msi.io.FileKind;

/** A 0-based, half-open stretch of a contig: one line of a BED file. */
public record Region(String contig, int start, int end) {
  private static final Set<String> DIRECTIVES = Set.of("track", "browser");

  /** Reads the first three columns, skipping comments, directives and a header. */
  public static List<Region> readBed(Path file) {
    FileKind.requireTable(file, "regions (BED)");
    List<Region> regions = new ArrayList<>();
    ListReader.forEach(
        file,
        Region::looksLikeBed,
        row -> {
          String first = row.text(0);
          boolean isHeader = regions.isEmpty() && !startsWithDigit(row.text(1));
          if (!first.startsWith("#") && !DIRECTIVES.contains(first.split(" ")[0]) && !isHeader) {
            regions.add(of(row));
          }
        });
    if (regions.isEmpty()) {
      throw new InputException(file, "holds no regions; BED rows have a contig, start and end");
    }
    return regions;
  }

  /** Whether the cells begin with a name and two numbers. */
  public static boolean looksLikeBed(List<String> cells) {
    return cells.size() >= 3 && startsWithDigit(cells.get(1)) && startsWithDigit(cells.get(2));
  }

  private static boolean startsWithDigit(String cell) {
    return !cell.isEmpty() && cell.charAt(0) >= '0' && cell.charAt(0) <= '9';
  }

  private static Region of(Row row) {
    long start = row.integer(1);
    long end = row.integer(2);
    if (row.text(0).isEmpty()) {
      throw row.error("the contig is empty");
    }
    if (start < 0 || end < start || end > Integer.MAX_VALUE) {
      throw row.error("start " + start + " and end " + end + " are not a BED region");
    }
    return new Region(row.text(0), (int) start, (int) end);
  }
}
