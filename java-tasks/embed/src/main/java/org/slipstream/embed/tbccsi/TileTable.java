package org.slipstream.embed.tbccsi;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

/** A table of tiles, whose further columns are carried into the results. */
public final class TileTable {
  static final int TILE_SIZE = 224;

  /** tbccsi cuts level 0 whatever the pixel size, so any will do here. */
  private static final TileGeometry LEVEL_ZERO = new TileGeometry(1, 1, TILE_SIZE, TILE_SIZE);

  private static final String AUGMENTED_COLUMN = "tta_enabled";

  private final TileList tiles;
  private final List<Row> rows;

  private TileTable(TileList tiles, List<Row> rows) {
    this.tiles = tiles;
    this.rows = rows;
  }

  /** Tiles are 224 level-0 pixels wide, unless a geometry file beside the table says otherwise. */
  public static TileTable read(Path file) {
    TileList tiles = TileList.read(file, () -> LEVEL_ZERO);
    if (tiles.count() == 0) {
      throw new InputException(file, "lists no tiles; the slide may have no tissue");
    }
    return new TileTable(
        tiles.withGeometry(tiles.geometry().resizedTo(TILE_SIZE)),
        TableReader.requiring("x", "y").read(file));
  }

  public TileList tiles() {
    return tiles;
  }

  /** Takes the new cells of the tile at an index. */
  interface Appender {
    void add(int tile, List<?> cells) throws IOException;
  }

  /** Writes this table's columns followed by new ones, for the tiles that get cells. */
  void writeWith(
      Path file, List<String> columns, boolean augmented, AtomicFiles.Content<Appender> content) {
    List<String> added =
        augmented ? Stream.concat(columns.stream(), Stream.of(AUGMENTED_COLUMN)).toList() : columns;
    CarriedColumns carried = new CarriedColumns(rows.get(0).header(), added);
    CsvWriter.write(
        file,
        carried.names(),
        out ->
            content.writeTo(
                (tile, cells) -> {
                  List<Object> row = carried.cellsOf(rows.get(tile));
                  row.addAll(cells);
                  if (augmented) {
                    row.add("True");
                  }
                  out.row(row);
                }));
  }
}
