package org.slipstream.core.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.slipstream.core.io.InputFiles;

/** One way to see a file as cells: text under one separator, or one sheet of a workbook. */
interface Grid {

  /** Passes on the rows that are not blank, for as long as the visitor returns true. */
  void scan(Predicate<Line> visitor);

  /** For messages, such as {@code sheet "Cases"}. */
  String describe();

  /** Whether the file's form says that its author's decimal mark may be the comma. */
  default boolean suggestsDecimalComma() {
    return false;
  }

  default List<Line> head(int count) {
    List<Line> lines = new ArrayList<>();
    scan(line -> lines.add(line) && lines.size() < count);
    return lines;
  }

  /** Every way in which the file could be meant. */
  static List<? extends Grid> candidates(Path file) {
    try (InputStream in = InputFiles.open(file)) {
      boolean zip = TextFiles.startsWith(InputFiles.peek(in, 4), 'P', 'K', 3, 4);
      return zip ? SheetGrid.sheetsOf(file) : TextGrid.separatorsOf(file);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
