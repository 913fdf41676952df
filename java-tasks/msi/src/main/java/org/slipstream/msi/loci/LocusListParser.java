package org.slipstream.msi.loci;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.msi.genome.IntervalList;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.io.FileKind;

/** Parses MSIsensor-style lists: by their header's names, or without one by their rows' shape. */
final class LocusListParser {
  private static final int LONGEST_SEQUENCE = 100;
  private static final int MOST_REPEATS = 100_000;
  private static final int LAST_START = 2_000_000_000;
  private static final int MOST_PLAIN_DIGITS = 9;

  // A million loci share a few thousand names, units and flanks.
  private final Map<String, String> contigs = new HashMap<>();
  private final Map<String, String> sequences = new HashMap<>();
  private final Consumer<LocusRow> action;
  private @Nullable ListColumns columns;
  private boolean isBed;

  private LocusListParser(Consumer<LocusRow> action) {
    this.action = action;
  }

  /** Returns false, without having passed on a row, if the file holds plain regions. */
  static boolean parse(Path file, Consumer<LocusRow> action) {
    if (IntervalList.isOne(file)) {
      // Refuses SAM text, which begins alike.
      IntervalList.read(file);
      return false;
    }
    FileKind.requireTable(file, "a list of loci");
    LocusListParser parser = new LocusListParser(action);
    ListReader.forEach(file, LocusListParser::looksRight, parser::accept);
    return !parser.isBed;
  }

  private static boolean looksRight(List<String> cells) {
    return Region.looksLikeBed(cells) || ListColumns.ofHeader(cells) != null;
  }

  private void accept(Row row) {
    List<String> cells = row.cells();
    isBed |= columns == null && IntervalList.beginsWith(row);
    if (isBed) {
      return;
    }
    if (columns == null || !startsWithDigit(cells, columns.location())) {
      ListColumns named = ListColumns.ofHeader(cells);
      if (named != null) {
        columns = named;
        return;
      }
    }
    if (cells.get(0).startsWith("#")) {
      Region.refuseErrorValue(row);
      return;
    }
    if (columns == null && (Region.looksLikeBed(cells) || ListColumns.ofRow(cells) != null)) {
      columns = ListColumns.ofRow(cells);
      isBed = columns == null && row.integer(2) >= row.integer(1);
      if (columns == null && !isBed) {
        throw row.error("is neither a row of an MSIsensor locus list nor a BED region");
      }
    }
    if (columns != null) {
      action.accept(new LocusRow(locus(row, columns), row, columns));
    }
  }

  private static boolean startsWithDigit(List<String> cells, int column) {
    return column < cells.size()
        && !cells.get(column).isEmpty()
        && Character.isDigit(cells.get(column).charAt(0));
  }

  private Locus locus(Row row, ListColumns columns) {
    String contig = contigs.get(row.text(columns.contig()));
    if (contig == null) {
      contig = Region.contigIn(row, columns.contig());
      contigs.put(row.text(columns.contig()), contig);
    }
    int start = integer(row, columns.location(), 0, LAST_START);
    String unit = bases(row, columns.unit());
    if (columns.unitLength() >= 0
        && integer(row, columns.unitLength(), 1, LONGEST_SEQUENCE) != unit.length()) {
      throw row.cellError(columns.unitLength(), "is not the length of the unit " + unit);
    }
    return new Locus(
        contig,
        start,
        unit,
        integer(row, columns.repeats(), 1, MOST_REPEATS),
        bases(row, columns.leftFlank()),
        bases(row, columns.rightFlank()));
  }

  private static int integer(Row row, int column, int least, int most) {
    long value = plainDigits(row.text(column));
    if (value < 0) {
      value = row.integer(column);
    }
    if (value < least || value > most) {
      throw row.cellError(column, "is not from " + least + " to " + most);
    }
    return (int) value;
  }

  /** The usual case without the cost of every spelling of numbers; -1 for any other text. */
  private static int plainDigits(String cell) {
    if (cell.isEmpty() || cell.length() > MOST_PLAIN_DIGITS) {
      return -1;
    }
    int value = 0;
    for (int i = 0; i < cell.length(); i++) {
      int digit = cell.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  private String bases(Row row, int column) {
    String cell = row.text(column);
    String known = sequences.get(cell);
    if (known != null) {
      return known;
    }
    if (!ListColumns.isBases(cell) || cell.length() > LONGEST_SEQUENCE) {
      throw row.cellError(column, "is not 1 to " + LONGEST_SEQUENCE + " bases (A, C, G, T)");
    }
    String upper = cell.toUpperCase(Locale.ROOT);
    sequences.put(cell, upper);
    return upper;
  }
}
