package org.slipstream.core.table;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.AtomicFiles;

/**
 * Writes CSV atomically. Numbers are written plainly, null and NaN as empty cells. Text that a
 * spreadsheet would run as a formula gets a leading apostrophe, which {@link Row} takes off again.
 */
public final class CsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').setQuoteMode(QuoteMode.MINIMAL).get();
  private static final String FORMULA_STARTS = "=+-@\t\r";

  /** The printer appends many small pieces, and a writer would lock for each. */
  private final StringBuilder line = new StringBuilder();

  private final CSVPrinter printer;
  private final Writer out;

  private CsvWriter(Writer out) throws IOException {
    this.printer = new CSVPrinter(line, FORMAT);
    this.out = out;
  }

  public static void write(Path file, List<String> header, AtomicFiles.Content<CsvWriter> rows) {
    AtomicFiles.writeText(
        file,
        out -> {
          CsvWriter writer = new CsvWriter(out);
          writer.row(header);
          rows.writeTo(writer);
        });
  }

  /** A number rounded for people to read, or an empty cell. */
  public static @Nullable BigDecimal rounded(@Nullable Double value, int decimals) {
    return value == null || !Double.isFinite(value)
        ? null
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }

  public void row(@Nullable Object... cells) throws IOException {
    row(Arrays.asList(cells));
  }

  public void row(List<? extends @Nullable Object> cells) throws IOException {
    for (Object cell : cells) {
      printer.print(format(cell));
    }
    printer.println();
    out.append(line);
    line.setLength(0);
  }

  private static String format(@Nullable Object cell) {
    if (cell instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (cell instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? "" : number.toString();
    }
    return cell == null ? "" : guarded(cell.toString());
  }

  /** Text as a spreadsheet must get it in order to show it instead of running it. */
  public static String guarded(String text) {
    return startsFormula(text, 0) ? "'" + text : text;
  }

  static String unguarded(String cell) {
    return cell.startsWith("'") && startsFormula(cell, 1) ? cell.substring(1) : cell;
  }

  private static boolean startsFormula(String text, int at) {
    return text.length() > at && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }
}
