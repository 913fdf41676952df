package org.slipstream.core.table;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;

/** One row of a user's table. Every complaint names the file, the row and the column. */
public final class Row {
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "#n/a",
          "nan",
          "null",
          "none",
          "-",
          "\u2013",
          "\u2014",
          ".",
          "unknown",
          "[not available]",
          "[not applicable]",
          "[not evaluated]",
          "[unknown]",
          "[discrepancy]");
  private static final Pattern RESPELT_NUMBER =
      Pattern.compile("[+\\-\u2212]?(0|[1-9]\\d{0,8})([.,]\\d{1,20})?([eE]\\+0\\d)?");
  private static final int LONGEST_QUOTED = 80;

  private final Path file;
  private final Header header;
  private final NumberStyle numbers;
  private final Line line;

  Row(Path file, Header header, NumberStyle numbers, Line line) {
    this.file = file;
    this.header = header;
    this.numbers = numbers;
    this.line = line;
  }

  /** The row's number as an editor or spreadsheet shows it. */
  public long rowNumber() {
    return line.number();
  }

  public Header header() {
    return header;
  }

  /** The trimmed cells, unchecked. */
  public List<String> cells() {
    return line.cells();
  }

  public InputException error(String cause) {
    return new InputException(file, line.number(), cause);
  }

  /** The trimmed cell; empty if the row is short or the table lacks the column. */
  public String text(String column) {
    return text(header.indexOf(column));
  }

  public String text(int index) {
    String cell = index < 0 || index >= line.cells().size() ? "" : line.cells().get(index);
    if (cell.indexOf('\uFFFD') >= 0) {
      throw cellError(
          index,
          "is not UTF-8, and its code page is ambiguous; save the file as \"CSV UTF-8\" or xlsx");
    }
    return CsvWriter.unguarded(cell);
  }

  /** A cell that must be filled, composed so that both Unicode spellings of ü are one name. */
  public String identifier(String column) {
    String text = text(column);
    if (text.isEmpty()) {
      throw error(column + " is empty");
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /**
   * An {@link #identifier} by which rows are grouped, such as a patient, site or class. One that
   * differs from an earlier one in letter case alone may or may not mean the same, and is refused.
   */
  public String name(String column) {
    String name = identifier(column);
    String earlier = header.firstSpelling(column, name);
    if (!earlier.equals(name)) {
      throw cellError(
          column,
          "is ambiguous: an earlier row has \""
              + earlier
              + "\"; spell them alike, or apart by more than letter case");
    }
    return name;
  }

  /** The text of a word or numeric code; spreadsheets and pandas respell 1 as 1.0 or 1E+00. */
  public String code(String column) {
    return code(header.indexOf(column));
  }

  public String code(int index) {
    String text = text(index);
    if (!RESPELT_NUMBER.matcher(text).matches()) {
      return text;
    }
    BigDecimal number =
        new BigDecimal(text.replace(',', '.').replace('\u2212', '-')).stripTrailingZeros();
    return number.scale() > 0 ? text : number.toPlainString();
  }

  /** Whether the cell is empty or holds a usual mark for "no value", such as NA. */
  public boolean isMissing(String column) {
    return isMissing(header.indexOf(column));
  }

  public boolean isMissing(int index) {
    return MISSING.contains(text(index).toLowerCase(Locale.ROOT));
  }

  /** A finite number, with a decimal point or comma. */
  public double number(String column) {
    return number(header.indexOf(column));
  }

  public double number(int index) {
    return number(index, false);
  }

  private double number(int index, boolean whole) {
    double value = numbers.parse(text(index), index, whole, cause -> cellError(index, cause));
    if (!Double.isFinite(value)) {
      throw cellError(index, "is not a number");
    }
    return value;
  }

  public long integer(String column) {
    return integer(header.indexOf(column));
  }

  public long integer(int index) {
    double value = number(index, true);
    if (value != Math.rint(value) || Math.abs(value) > 1L << 53) {
      throw cellError(index, "is not a whole number");
    }
    return (long) value;
  }

  /** True or false in the usual spellings; a missing value is false. */
  public boolean flag(String column) {
    return switch (code(column).toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "1", "x" -> true;
      case "false", "f", "no", "n", "0" -> false;
      default -> {
        if (isMissing(column)) {
          yield false;
        }
        throw cellError(column, "is neither true nor false");
      }
    };
  }

  /** An error that reads {@code file, row 3: mpp "abc" cause}. */
  public InputException cellError(String column, String cause) {
    return cellError(header.indexOf(column), cause);
  }

  public InputException cellError(int index, String cause) {
    String cell = index < 0 || index >= line.cells().size() ? "" : line.cells().get(index);
    String column =
        index >= 0 && index < header.names().size()
            ? header.names().get(index)
            : "column " + (index + 1);
    String quoted =
        cell.length() > LONGEST_QUOTED ? cell.substring(0, LONGEST_QUOTED) + "..." : cell;
    // Line breaks and colour codes would garble the message in a terminal.
    return error(column + " \"" + quoted.replaceAll("\\p{Cc}", "?") + "\" " + cause);
  }
}
