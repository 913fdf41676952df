package org.slipstream.msi.genome;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.msi.io.FileKind;

/** Picard's and GATK's lists of intervals, which count from 1 and include their ends. */
@Internal
public final class IntervalList {
  private static final Pattern ENDING =
      Pattern.compile("(?i).*\\.(interval_list|intervals)(\\.(gz|txt|tsv|csv|xlsx))*");
  private static final Pattern PLACE =
      Pattern.compile("([!-~]+):([0-9][0-9,]{0,13})(?:-([0-9][0-9,]{0,13})|(\\+))?");
  private static final Set<String> HEADER_TYPES = Set.of("@HD", "@SQ");
  private static final int COLUMNS_OF_SAM = 11;

  private IntervalList() {}

  /** Whether a file's name or its SAM-style header says that it is such a list. */
  public static boolean isOne(Path file) {
    return switch (FileKind.of(file)) {
      case SAM -> true;
      // With commas for tabs, the header looks like the start of FASTQ.
      case TABLE, UNKNOWN, FASTQ -> ENDING.matcher(String.valueOf(file.getFileName())).matches();
      default -> false;
    };
  }

  /** Whether a leading row shows that a file of any name is such a list. */
  public static boolean beginsWith(Row row) {
    String first = row.cells().get(0);
    return HEADER_TYPES.contains(first)
        || first.contains("-")
            && PLACE.matcher(first).matches()
            && !Region.looksLikeBed(row.cells());
  }

  public static List<Region> read(Path file) {
    List<Region> regions = new ArrayList<>();
    ListReader.forEach(
        file,
        cells -> Region.looksLikeBed(cells) || PLACE.matcher(cells.get(0)).matches(),
        row -> {
          Region.refuseErrorValue(row);
          String first = row.text(0);
          if (first.startsWith("@") || first.startsWith("#")) {
            return;
          }
          if (row.cells().size() >= COLUMNS_OF_SAM && !Region.looksLikeBed(row.cells())) {
            FileKind.requireTable(file, "regions (BED or an interval list)");
          }
          parse(row, regions.isEmpty()).ifPresent(regions::add);
        });
    if (regions.isEmpty()) {
      throw new InputException(
          file, "holds no intervals; a row has chr1:100-200, or a contig, start and end");
    }
    return regions;
  }

  /** Empty for a title or header, which only leading rows may be. */
  private static Optional<Region> parse(Row row, boolean isLeading) {
    String first = row.text(0);
    // The commas of chr1:1,000-2,000 may have been taken for separators.
    String joined = String.join(",", row.cells());
    boolean isCut = joined.matches("[^,]+:\\d{1,3}(,\\d{3})*(-\\d{1,3}(,\\d{3})*|\\+)?");
    Matcher place = PLACE.matcher(isCut ? joined : first);
    if (place.matches() && (isCut || !Region.looksLikeBed(row.cells()))) {
      long start = number(place.group(2));
      long end = place.group(3) != null ? number(place.group(3)) : start;
      return Optional.of(
          region(row, place.group(1), start, place.group(4) != null ? Integer.MAX_VALUE : end));
    }
    boolean isAlone = row.text(1).isEmpty() && row.text(2).isEmpty();
    boolean hasDigits = (row.text(1) + row.text(2)).chars().anyMatch(Character::isDigit);
    if (isLeading && (isAlone ? first.contains(" ") : !hasDigits)) {
      return Optional.empty();
    }
    if (isAlone && first.contains(":")) {
      throw row.cellError(0, "is not an interval such as chr1:100-200");
    }
    String contig = Region.contigIn(row, 0);
    return Optional.of(
        isAlone
            ? new Region(contig, 0, Integer.MAX_VALUE)
            : region(row, contig, row.integer(1), row.integer(2)));
  }

  private static long number(String digits) {
    return Long.parseLong(digits.replace(",", ""));
  }

  private static Region region(Row row, String contig, long start, long end) {
    if (start < 1 || end < start - 1 || end > Integer.MAX_VALUE) {
      throw row.error(
          "start %d and end %d are not an interval; these lists count from 1"
              .formatted(start, end));
    }
    return new Region(contig, (int) start - 1, (int) end);
  }
}
