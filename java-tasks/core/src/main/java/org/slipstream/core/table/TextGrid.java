package org.slipstream.core.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;

/** Delimited text under one separator. A space stands for any run of spaces and tabs. */
record TextGrid(Path file, char separator) implements Grid {
  private static final String SEPARATORS = "\t,;| ";
  private static final int SNIFFED_CHARACTERS = 1 << 18;

  /** The separators that occur near the file's start; a one-column file has only the comma. */
  static List<TextGrid> separatorsOf(Path file) throws IOException {
    char[] start = new char[SNIFFED_CHARACTERS];
    String text;
    try (BufferedReader in = TextFiles.open(file)) {
      text = new String(start, 0, Math.max(0, in.read(start)));
    }
    List<TextGrid> grids = new ArrayList<>();
    for (char separator : SEPARATORS.toCharArray()) {
      if (text.indexOf(separator) >= 0 || separator == ',') {
        grids.add(new TextGrid(file, separator));
      }
    }
    return grids;
  }

  @Override
  public void scan(Predicate<Line> visitor) {
    try (BufferedReader in = TextFiles.open(file)) {
      if (separator == ' ') {
        scanWords(in, visitor);
      } else {
        scanRecords(in, visitor);
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private static void scanWords(BufferedReader in, Predicate<Line> visitor) throws IOException {
    long number = 0;
    for (String text = in.readLine(); text != null; text = in.readLine()) {
      number++;
      String trimmed = Line.trim(text);
      if (!trimmed.isEmpty() && !visitor.test(new Line(number, List.of(trimmed.split("[ \t]+"))))) {
        return;
      }
    }
  }

  private void scanRecords(BufferedReader in, Predicate<Line> visitor) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    CSVParser parser = CSVParser.parse(in, format);
    Iterator<CSVRecord> records = parser.iterator();
    long number = 1;
    while (hasNext(records, number)) {
      String[] cells = records.next().values();
      Arrays.setAll(cells, i -> Line.trim(cells[i]));
      Line line = new Line(number, Arrays.asList(cells));
      if (line.filledCells() > 0 && !visitor.test(line)) {
        return;
      }
      number = parser.getCurrentLineNumber() + 1;
    }
  }

  private boolean hasNext(Iterator<CSVRecord> records, long number) throws IOException {
    try {
      return records.hasNext();
    } catch (UncheckedIOException problem) {
      if (problem.getCause() instanceof CSVException) {
        throw new InputException(file, number, "a quotation mark is opened and never closed");
      }
      throw new IOException(problem.getMessage(), problem);
    }
  }

  @Override
  public String describe() {
    return "text separated by '" + (separator == '\t' ? "\\t" : separator) + "'";
  }

  @Override
  public boolean suggestsDecimalComma() {
    return separator == ';';
  }
}
