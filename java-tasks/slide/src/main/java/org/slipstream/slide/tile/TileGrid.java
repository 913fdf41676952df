package org.slipstream.slide.tile;

import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.slide.Level;
import org.slipstream.slide.Origin;
import org.slipstream.slide.Slide;

/**
 * One regular grid of tiles over a slide.
 *
 * @param overlap the share of a tile's side that the next repeats
 * @param padding whether tiles may cross the slide's right and bottom edges
 */
public record TileGrid(TileGeometry geometry, double overlap, boolean padding) {
  /** A hundred times the tiles of a large slide, and still a table that can be held. */
  private static final long MOST_TILES = 20_000_000;

  /** Decides on a tile by its top left corner in level-0 pixels. */
  @FunctionalInterface
  public interface Choice {
    boolean keeps(int x, int y);
  }

  public TileGrid {
    Ranges.require("the overlap", overlap, 0, 0.99);
  }

  /** Refuses a grid that would take too long even to list. */
  public static void requireFeasible(Slide slide, long positions) {
    if (positions > MOST_TILES) {
      throw new InputException(
          slide.path(),
          "would be cut into "
              + positions
              + " tiles, more than the "
              + MOST_TILES
              + " allowed; choose larger tiles or less overlap");
    }
  }

  /** The chosen tiles, row by row, of the grid that starts at {@code start}. */
  public TileList over(Slide slide, Origin start, Choice choice) {
    // Steps are whole pixels of the level that is read, so that tiles neither drift nor blur.
    Level level = slide.levels().get(geometry.level(slide));
    int side = geometry.sideAt(level);
    int step = (int) Math.max(1, Math.round(side * (1 - overlap)));
    int[] columns = positions(start.x(), slide.width(), step, level.downsample());
    int[] rows = positions(start.y(), slide.height(), step, level.downsample());
    requireFeasible(slide, (long) columns.length * rows.length);
    IntStream.Builder xs = IntStream.builder();
    IntStream.Builder ys = IntStream.builder();
    for (int y : rows) {
      for (int x : columns) {
        if (choice.keeps(x, y)) {
          xs.add(x);
          ys.add(y);
        }
      }
    }
    return new TileList(geometry, xs.build().toArray(), ys.build().toArray());
  }

  private int[] positions(int start, int length, int step, double downsample) {
    long first = (long) (start / downsample);
    int last = padding ? length - 1 : length - geometry.extent();
    return IntStream.iterate(0, i -> i + 1)
        .map(i -> (int) Math.round((first + (long) i * step) * downsample))
        .takeWhile(position -> position <= last)
        .toArray();
  }
}
