package org.slipstream.core.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slipstream.core.InputException;

/** Reads lists whose columns are known by position and whose header, if any, says little. */
public final class ListReader {
  private static final int SAMPLED_ROWS = 50;

  private ListReader() {}

  /**
   * Streams every row that is not blank, titles and header included, in the forms that {@link
   * TableReader} takes.
   *
   * @param looksRight tells whether a row's cells have the expected shape; the separator or sheet
   *     under which most of the first rows do is used, tabs first and spaces last on a tie
   */
  public static void forEach(Path file, Predicate<List<String>> looksRight, Consumer<Row> action) {
    Grid best = null;
    long bestScore = -1;
    InputException unreadable = null;
    for (Grid candidate : Grid.candidates(file)) {
      try {
        Grid grid = WithoutMargin.of(candidate);
        long score = grid.head(SAMPLED_ROWS).stream().map(Line::cells).filter(looksRight).count();
        if (score > bestScore) {
          best = grid;
          bestScore = score;
        }
      } catch (InputException problem) {
        unreadable = unreadable == null ? problem : unreadable;
      }
    }
    if (unreadable != null && bestScore <= 0) {
      throw unreadable;
    }
    if (best == null) {
      throw new InputException(file, "is empty");
    }
    Header none = new Header(file, new Line(0, List.of()), Map.of());
    NumberStyle numbers = new NumberStyle(best);
    best.scan(
        line -> {
          // Excel's hint at the separator, such as "sep=;", is no row.
          if (line.number() > 1 || !line.cells().get(0).matches("sep=.?")) {
            action.accept(new Row(file, none, numbers, line));
          }
          return true;
        });
  }

  /** Leaves out the empty columns to the left of a list that does not start in column A. */
  private record WithoutMargin(Grid whole, int margin) implements Grid {
    static Grid of(Grid grid) {
      int margin =
          grid.head(SAMPLED_ROWS).stream().mapToInt(WithoutMargin::marginOf).min().orElse(0);
      return margin == 0 ? grid : new WithoutMargin(grid, margin);
    }

    private static int marginOf(Line line) {
      return (int) line.cells().stream().takeWhile(String::isEmpty).count();
    }

    @Override
    public void scan(Predicate<Line> visitor) {
      whole.scan(
          line ->
              visitor.test(
                  new Line(
                      line.number(),
                      line.cells()
                          .subList(Math.min(margin, marginOf(line)), line.cells().size()))));
    }

    @Override
    public String describe() {
      return whole.describe();
    }

    @Override
    public boolean suggestsDecimalComma() {
      return whole.suggestsDecimalComma();
    }
  }
}
