package org.slipstream.msi.msings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.msi.io.FileKind;

/** mSINGSlw's lists of BAM files. Paths start at the working folder, or failing that the list's. */
public final class BamLists {
  private static final Pattern HEADER =
      Pattern.compile("(?i)(bam|cram|file|path|controls?|samples?)[ _]?(file|path|name)?s?");

  private BamLists() {}

  /** One path per line; repeats collapse. */
  public static List<Path> controls(Path list) {
    List<Path> files = new ArrayList<>();
    forEach(list, 1, row -> files.add(locate(list, row)));
    return files.stream().distinct().toList();
  }

  /** A path and an ID per line. */
  public static Map<String, Path> samples(Path list) {
    Map<String, Path> samples = new LinkedHashMap<>();
    forEach(
        list,
        2,
        row -> {
          Path file = locate(list, row);
          String id = row.text(1);
          if (id.isEmpty() || id.chars().anyMatch(Character::isISOControl)) {
            throw row.error("needs a sample ID, on one line, after the path");
          }
          Path earlier = samples.putIfAbsent(id, file);
          if (earlier != null && !earlier.equals(file)) {
            throw row.cellError(1, "is already the ID of " + earlier);
          }
        });
    return samples;
  }

  private static void forEach(Path list, int columns, Consumer<Row> action) {
    FileKind.requireTable(list, "a list of BAM files, one per line");
    Problems problems = new Problems();
    int[] rows = {0};
    ListReader.forEach(
        list,
        cells -> cells.size() >= columns && looksLikeReads(list, cells.get(0)),
        row -> {
          String first = row.cells().get(0);
          boolean isRemark =
              first.startsWith("#")
                  || HEADER.matcher(first).matches()
                  || (rows[0] == 0 && isTitle(list, row));
          if (exists(list, first) || !isRemark) {
            rows[0]++;
            problems.check(() -> action.accept(row));
          }
        });
    problems.throwIfAny();
    if (rows[0] == 0) {
      throw new InputException(list, "names no BAM file");
    }
  }

  /** Several words, none of which names reads: a mistyped path must not be passed over. */
  private static boolean isTitle(Path list, Row row) {
    return row.cells().get(0).contains(" ")
        && row.cells().stream().noneMatch(cell -> looksLikeReads(list, cell));
  }

  private static boolean looksLikeReads(Path list, String cell) {
    return exists(list, cell) || cell.matches("(?i).*\\.(bam|cram)");
  }

  private static boolean exists(Path list, String cell) {
    try {
      return Files.isRegularFile(resolve(list, cell));
    } catch (InvalidPathException notAPath) {
      return false;
    }
  }

  private static Path resolve(Path list, String cell) {
    return Files.exists(Path.of(cell)) ? Path.of(cell) : list.resolveSibling(cell);
  }

  private static Path locate(Path list, Row row) {
    if (!exists(list, row.text(0))) {
      throw row.cellError(0, "is not a file; this list should name a BAM file on each line");
    }
    return resolve(list, row.text(0));
  }
}
