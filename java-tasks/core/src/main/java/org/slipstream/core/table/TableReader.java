package org.slipstream.core.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/**
 * Reads a table with a header, as people save it: CSV with any usual separator and Unicode
 * encoding, gzipped or not, or xlsx. The header is the row that names the most expected columns,
 * which also settles the separator or the sheet. Title lines above it and blank rows are skipped.
 */
public final class TableReader {
  private static final int HEADER_SEARCH_ROWS = 50;

  private final List<String> required;
  private final Set<String> expected = new LinkedHashSet<>();
  private final Map<String, String> aliases = new HashMap<>();
  private boolean sheetOrderDecides;

  private TableReader(List<String> required) {
    this.required = required;
    expected.addAll(required);
  }

  public static TableReader requiring(String... columns) {
    return new TableReader(List.of(columns));
  }

  public TableReader optional(String... columns) {
    expected.addAll(List.of(columns));
    return this;
  }

  /** Accepts other names for a column. */
  public TableReader alias(String column, String... otherNames) {
    for (String otherName : otherNames) {
      aliases.put(Header.key(otherName), Header.key(column));
    }
    return this;
  }

  /** Takes the first of several sheets that fit equally, instead of refusing the workbook. */
  public TableReader firstFittingSheet() {
    sheetOrderDecides = true;
    return this;
  }

  public List<Row> read(Path file) {
    List<Row> rows = new ArrayList<>();
    forEach(file, rows::add);
    return rows;
  }

  /** Streams the rows under the header, in constant memory, and returns the header. */
  public Header forEach(Path file, Consumer<Row> action) {
    Match match = findHeader(file);
    Header header = match.header();
    NumberStyle numbers = new NumberStyle(match.grid());
    match
        .grid()
        .scan(
            line -> {
              // Joining files with cat repeats the header.
              if (line.number() > header.row()
                  && !line.cells().equals(header.names())
                  && !isComment(line, header)) {
                refuseExtraCells(file, line, header);
                action.accept(new Row(file, header, numbers, line));
              }
              return true;
            });
    return header;
  }

  private static boolean isComment(Line line, Header header) {
    return header.names().size() > 1
        && line.filledCells() == 1
        && line.cells().get(0).startsWith("#");
  }

  private static void refuseExtraCells(Path file, Line line, Header header) {
    int width = header.names().size();
    for (int i = width; i < line.cells().size(); i++) {
      if (!line.cells().get(i).isEmpty()) {
        throw new InputException(
            file,
            line.number(),
            "has more cells than the header's "
                + width
                + "; a value that holds the separator, such as a decimal comma, needs quotation marks");
      }
    }
  }

  private record Match(Grid grid, Header header, int score) {}

  private Match findHeader(Path file) {
    Match best = null;
    Match rivalSheet = null;
    InputException unreadable = null;
    for (Grid grid : Grid.candidates(file)) {
      Match match;
      try {
        match = bestRow(file, grid);
      } catch (InputException problem) {
        unreadable = unreadable == null ? problem : unreadable;
        continue;
      }
      if (match != null && (best == null || match.score() > best.score())) {
        best = match;
        rivalSheet = null;
      } else if (match != null
          && best != null
          && match.score() == best.score()
          && grid instanceof SheetGrid) {
        rivalSheet = match;
      }
    }
    if (unreadable != null && (best == null || !fits(best))) {
      throw unreadable;
    }
    if (best == null) {
      throw new InputException(file, "is empty");
    }
    if (!fits(best)) {
      throw missingColumns(file, best.header());
    }
    if (rivalSheet != null && !sheetOrderDecides) {
      throw new InputException(
          file,
          "is ambiguous: "
              + best.grid().describe()
              + " and "
              + rivalSheet.grid().describe()
              + " both hold such a table; keep one, or save it as CSV");
    }
    return best;
  }

  private @Nullable Match bestRow(Path file, Grid grid) {
    List<Match> best = new ArrayList<>(1);
    int[] seen = {0};
    try {
      grid.scan(
          line -> {
            Header header = new Header(file, line, aliases);
            long score =
                expected.stream().filter(header::has).count()
                    + expected.size() * required.stream().filter(header::has).count();
            if (best.isEmpty() || score > best.get(0).score()) {
              best.add(0, new Match(grid, header, (int) score));
            }
            return ++seen[0] < HEADER_SEARCH_ROWS;
          });
    } catch (InputException problem) {
      // A fault below a good header is met again, and reported, when the rows are read.
      if (best.isEmpty() || !fits(best.get(0))) {
        throw problem;
      }
    }
    return best.isEmpty() ? null : best.get(0);
  }

  private boolean fits(Match match) {
    return match.score() > 0 && required.stream().allMatch(match.header()::has);
  }

  private InputException missingColumns(Path file, Header header) {
    List<String> missing = required.stream().filter(column -> !header.has(column)).toList();
    String wanted =
        missing.isEmpty()
            ? "none of the columns " + String.join(", ", expected)
            : "no column " + String.join(", ", missing);
    String found = String.join(", ", header.names());
    return new InputException(
        file,
        header.row(),
        "the header has "
            + wanted
            + " (found: "
            + found.substring(0, Math.min(found.length(), 200))
            + ")");
  }
}
