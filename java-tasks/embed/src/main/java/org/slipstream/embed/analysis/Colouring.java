package org.slipstream.embed.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/**
 * One way to colour a scatter plot: by group, or by a number between two ends.
 *
 * @param values for each tile its group's index, or its number; null where it has none
 */
record Colouring(
    String name,
    @Nullable List<Group> groups,
    double low,
    double high,
    List<@Nullable Number> values) {
  /** Whole numbers with no more values than this are names of groups, such as clusters. */
  private static final int MOST_NUMBERED_GROUPS = 200;

  private static final Pattern NUMBER = Pattern.compile("[-+]?[.,]?\\d[\\d.,\\h]*([eE][-+]?\\d+)?");

  record Group(String name, String colour, int tiles) {}

  /** Groups get their colours in the order in which {@code known} lists them. */
  static Colouring byGroup(String name, List<String> known, List<@Nullable String> labels) {
    Map<String, Integer> indices = new HashMap<>();
    known.forEach(label -> indices.put(label, indices.size()));
    List<@Nullable Number> values = labels.stream().<Number>map(indices::get).toList();
    int[] sizes = new int[known.size()];
    values.stream().filter(Objects::nonNull).forEach(index -> sizes[index.intValue()]++);
    List<Group> groups =
        IntStream.range(0, known.size())
            .mapToObj(i -> new Group(known.get(i), Colours.css(Colours.category(i)), sizes[i]))
            .toList();
    return new Colouring(name, groups, 0, 0, values);
  }

  /**
   * Makes a colouring of each further column of a table. Its rows describe tiles if it has the
   * columns slide, x and y, and whole slides if it has only the first.
   */
  static List<Colouring> read(Path table, EmbeddedSlides slides, List<StoredTile> tiles) {
    Map<List<Object>, List<Integer>> places = new HashMap<>();
    for (int i = 0; i < tiles.size(); i++) {
      StoredTile tile = tiles.get(i);
      String id = slides.id(tile.slide());
      places.computeIfAbsent(List.of(id), unused -> new ArrayList<>()).add(i);
      places.computeIfAbsent(List.of(id, tile.x(), tile.y()), unused -> new ArrayList<>()).add(i);
    }
    Row[] rows = new Row[tiles.size()];
    Header header =
        TableReader.requiring("slide")
            .optional("x", "y")
            .alias("slide", "slide_id")
            .forEach(table, row -> place(row, places.getOrDefault(keyOf(row), List.of()), rows));
    if (Arrays.stream(rows).allMatch(Objects::isNull)) {
      throw new InputException(
          table, "describes none of the plotted tiles, such as those of slide " + slides.id(0));
    }
    List<Integer> keys = Stream.of("slide", "x", "y").map(header::indexOf).toList();
    return IntStream.range(0, header.names().size())
        .filter(column -> !keys.contains(column) && !header.names().get(column).isEmpty())
        .mapToObj(column -> ofColumn(header, column, rows))
        .toList();
  }

  private static List<Object> keyOf(Row row) {
    String id = row.identifier("slide");
    return row.header().has("x") ? List.of(id, row.integer("x"), row.integer("y")) : List.of(id);
  }

  private static void place(Row row, List<Integer> tiles, Row[] rows) {
    for (int tile : tiles) {
      if (rows[tile] != null && !rows[tile].cells().equals(row.cells())) {
        throw row.error("describes the same tiles as row " + rows[tile].rowNumber());
      }
      rows[tile] = row;
    }
  }

  private static Colouring ofColumn(Header header, int column, Row[] rows) {
    String name = header.names().get(column);
    List<@Nullable String> labels =
        Arrays.stream(rows)
            .map(row -> row == null || row.isMissing(column) ? null : row.code(column))
            .toList();
    List<String> distinct = labels.stream().filter(Objects::nonNull).distinct().toList();
    boolean numbered =
        distinct.size() <= MOST_NUMBERED_GROUPS
            && distinct.stream().allMatch(label -> label.matches("\\d+"));
    if (numbered || !distinct.stream().allMatch(NUMBER.asMatchPredicate())) {
      // Classes keep the order of their score columns, and so the colours of their maps.
      Comparator<String> order =
          Comparator.comparingInt(
              label -> numbered ? label.length() : header.names().indexOf("similarity_" + label));
      return byGroup(
          name,
          distinct.stream().sorted(order.thenComparing(Comparator.naturalOrder())).toList(),
          labels);
    }
    List<@Nullable Number> values =
        IntStream.range(0, rows.length)
            .<Number>mapToObj(i -> labels.get(i) == null ? null : rows[i].number(column))
            .toList();
    Axis scale =
        Axis.clipped(
            name,
            values.stream().filter(Objects::nonNull).mapToDouble(Number::doubleValue).toArray());
    return new Colouring(name, null, scale.low(), scale.high(), values);
  }
}
