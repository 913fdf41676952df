package org.slipstream.core.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/** One visible sheet of an xlsx workbook. */
record SheetGrid(Path file, boolean hasStyles, int index, String name) implements Grid {
  private static final long LARGEST_UNPACKED_BYTES = 1L << 30;
  private static final int LARGEST_PLAIN_SCALE = 30;

  static List<SheetGrid> sheetsOf(Path file) {
    boolean hasStyles;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      // Some programs write none, and the library then fails if it is asked for formats.
      hasStyles = zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
      if (zip.stream().mapToLong(ZipEntry::getSize).sum() > LARGEST_UNPACKED_BYTES) {
        throw new InputException(file, "unpacks to over 1 GB; save the table as CSV");
      }
    } catch (IOException problem) {
      throw unreadable(file, problem);
    }
    try (ReadableWorkbook workbook = open(file, false)) {
      return workbook
          .getSheets()
          .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
          .map(sheet -> new SheetGrid(file, hasStyles, sheet.getIndex(), sheet.getName()))
          .toList();
    } catch (IOException | RuntimeException problem) {
      throw unreadable(file, problem);
    }
  }

  private static ReadableWorkbook open(Path file, boolean withFormats) throws IOException {
    return new ReadableWorkbook(file.toFile(), new ReadingOptions(withFormats, true));
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    try (ReadableWorkbook workbook = parsed(() -> open(file, hasStyles));
        Stream<Row> stream = parsed(() -> workbook.getSheet(index).orElseThrow().openStream())) {
      Iterator<Row> rows = stream.iterator();
      while (parsed(rows::hasNext)) {
        Line line = parsed(() -> toLine(rows.next()));
        if (line.filledCells() > 0 && !visitor.test(line)) {
          return;
        }
      }
    } catch (IOException problem) {
      throw unreadable(file, problem);
    }
  }

  private interface Step<T> {
    T get() throws IOException;
  }

  /** The library reports a damaged sheet through several unchecked exceptions. */
  private <T> T parsed(Step<T> step) {
    try {
      return step.get();
    } catch (IOException | RuntimeException problem) {
      throw unreadable(file, problem);
    }
  }

  private static Line toLine(Row row) {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < row.getCellCount(); i++) {
      cells.add(Line.trim(textOf(row.getCell(i))));
    }
    return new Line(row.getRowNum(), cells);
  }

  private static String textOf(@Nullable Cell cell) {
    if (cell != null && cell.getType() == CellType.ERROR) {
      // As in CSV, #DIV/0! is then refused where it is used instead of passing for a missing value.
      return Objects.requireNonNullElse(cell.getRawValue(), "#VALUE!");
    }
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue().toString();
    }
    if (Math.abs(number.scale()) > LARGEST_PLAIN_SCALE) {
      return number.toString();
    }
    String text = number.stripTrailingZeros().toPlainString();
    // An identifier such as 007 is often the number 7 shown with the format 000.
    String format = cell.getDataFormatString();
    if (format != null && format.matches("0{2,}") && text.matches("[0-9]+")) {
      return "0".repeat(Math.max(0, format.length() - text.length())) + text;
    }
    return text;
  }

  private static InputException unreadable(Path file, Exception problem) {
    return new InputException(
        file + ": is not a readable xlsx workbook; save it again as xlsx or CSV", problem);
  }

  @Override
  public String describe() {
    return "sheet \"" + name + "\"";
  }
}
