package org.slipstream.core.table;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which decimal marks a table's first cells use beyond doubt, as 0.5 and 1.234,5 do. */
final class DecimalMarks {
  /** Such as 1,234 and 1.234: a thousand and more, or one and a bit. */
  static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern DECIMAL =
      Pattern.compile("[+\\-\u2212]?(?:\\d*|[1-9]\\d{0,2}([.,]\\d{3})+)([.,])\\d+([eE][+-]?\\d+)?");
  private static final int SAMPLED_CELLS = 50_000;

  private final Map<Integer, String> byColumn = new HashMap<>();
  private final String usual;
  private String inTable = "";
  private int sampled;

  DecimalMarks(Grid grid) {
    usual = grid.suggestsDecimalComma() ? "," : ".";
    grid.scan(
        line -> {
          for (int column = 0; column < line.cells().size(); column++) {
            note(column, line.cells().get(column));
          }
          sampled += line.cells().size();
          return sampled < SAMPLED_CELLS;
        });
  }

  private void note(int column, String cell) {
    Matcher number = DECIMAL.matcher(cell);
    if (number.matches() && !DOUBTFUL.matcher(cell).matches()) {
      // A mark that comes twice, as in 1,234,567, groups thousands.
      String last = number.group(2);
      boolean groups = cell.indexOf(last) < number.start(2);
      String mark = !groups ? last : last.equals(",") ? "." : ",";
      byColumn.merge(column, mark, DecimalMarks::union);
      inTable = union(inTable, mark);
    }
  }

  private static String union(String marks, String mark) {
    return marks.contains(mark) ? marks : marks + mark;
  }

  /** Whether the column's own cells show that this, and only this, is their decimal mark. */
  boolean isShownIn(int column, char mark) {
    return String.valueOf(mark).equals(byColumn.get(column));
  }

  /** The same; where the column shows nothing, the table decides, and then the file's form. */
  boolean isLikelyIn(int column, char mark) {
    return String.valueOf(mark)
        .equals(byColumn.getOrDefault(column, inTable.isEmpty() ? usual : inTable));
  }
}
