package org.slipstream.embed.encoder;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.slide.Slide;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

/**
 * Keeps the tiles that touch tumour, as IDaRS does in TIAToolbox. A classifier sees the tissue in
 * cells of its own size, on a grid from the slide's corner.
 */
final class TumourFilter {
  private record Cell(int column, int row) {}

  private TumourFilter() {}

  static TileList apply(
      Encoder classifier, Slide slide, TileList tiles, Consumer<String> warnings) {
    EncoderDescription description = classifier.description();
    TileGeometry grid =
        TileGeometry.of(
            slide, tiles.geometry().mpp(), description.spacing(), description.tileSize());
    int side = grid.extent();
    int extent = tiles.geometry().extent();
    List<Cell> cells =
        IntStream.range(0, tiles.count())
            .mapToObj(
                i -> new Cell((tiles.x(i) + extent / 2) / side, (tiles.y(i) + extent / 2) / side))
            .distinct()
            .toList();
    TileList tissue =
        new TileList(
                grid,
                cells.stream().mapToInt(cell -> cell.column * side).toArray(),
                cells.stream().mapToInt(cell -> cell.row * side).toArray())
            .withRecipe(tiles.recipe());
    Set<Cell> tumour = new HashSet<>();
    classifier
        .encode(
            slide,
            tissue,
            image -> image,
            (tile, probabilities) -> {
              if (probabilities[1] > probabilities[0]) {
                tumour.add(cells.get(tile.index()));
              }
            })
        .warning()
        .ifPresent(warnings);
    if (tumour.isEmpty()) {
      throw new InputException(
          slide.path(), "has no tumour tiles according to " + description.name());
    }
    return tiles.filter(
        i ->
            cellsAlong(tiles.x(i), extent, side)
                .anyMatch(
                    column ->
                        cellsAlong(tiles.y(i), extent, side)
                            .anyMatch(row -> tumour.contains(new Cell(column, row)))));
  }

  private static IntStream cellsAlong(int start, int extent, int side) {
    return IntStream.rangeClosed(start / side, (start + extent - 1) / side);
  }
}
