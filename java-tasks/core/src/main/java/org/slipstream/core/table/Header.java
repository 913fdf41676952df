package org.slipstream.core.table;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;

/** A table's column names. Look-ups ignore case, spaces and punctuation, and follow aliases. */
public final class Header {
  private static final int REPEATED = -2;

  private final Path file;
  private final long row;
  private final List<String> names;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, Integer> lookedUp = new HashMap<>();
  private final Map<String, Map<String, String>> spellings = new HashMap<>();

  Header(Path file, Line line, Map<String, String> aliases) {
    this.file = file;
    this.row = line.number();
    this.names = List.copyOf(line.cells());
    for (int i = 0; i < names.size(); i++) {
      positions.merge(key(names.get(i)), i, (first, second) -> REPEATED);
    }
    // A column under its own name wins over one that only an alias would give that name.
    Map<String, Integer> aliased = new HashMap<>();
    aliases.forEach(
        (alias, column) -> {
          Integer position = positions.get(alias);
          if (position != null) {
            aliased.merge(column, position, (first, second) -> REPEATED);
          }
        });
    aliased.forEach(positions::putIfAbsent);
  }

  /** The form under which names are compared: {@code Tumor BAM} and {@code tumor_bam} agree. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    folded(name).codePoints().filter(Character::isLetterOrDigit).forEach(key::appendCodePoint);
    return key.toString();
  }

  /** The names as the file spells them. */
  public List<String> names() {
    return names;
  }

  public long row() {
    return row;
  }

  public boolean has(String column) {
    return positions.containsKey(key(column));
  }

  /** The column's position, or -1 if the table lacks it. */
  public int indexOf(String column) {
    int position = lookedUp.computeIfAbsent(column, name -> positions.getOrDefault(key(name), -1));
    if (position == REPEATED) {
      throw new InputException(
          file, row, "more than one column means \"" + column + "\"; keep one");
    }
    return position;
  }

  /**
   * The names of the columns beyond the known ones. They are the user's own business, but one for
   * which {@code meant} finds the intended name is a problem.
   */
  public List<String> otherColumns(
      List<String> known, Function<String, Optional<String>> meant, Problems problems) {
    List<Integer> used = known.stream().map(this::indexOf).toList();
    List<String> others = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (used.contains(i) || name.isEmpty()) {
        continue;
      }
      Optional<String> intended = meant.apply(name);
      if (intended.isPresent()) {
        String cause =
            "column \"%s\" is unknown; rename it to %s, or to something unlike that if it is your own"
                .formatted(name, intended.get());
        problems.add(new InputException(file, row, cause));
      } else {
        others.add(name);
      }
    }
    return others;
  }

  /** How the column first spelt a name, letter case aside. */
  String firstSpelling(String column, String name) {
    return spellings
        .computeIfAbsent(column, unused -> new HashMap<>())
        .computeIfAbsent(folded(name), unused -> name);
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
