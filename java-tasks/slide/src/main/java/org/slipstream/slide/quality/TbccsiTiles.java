package org.slipstream.slide.quality;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.Progress;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.slide.Origin;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/**
 * tbccsi's tile table: whole 224-pixel tiles of level 0 in which a tenth of the pixels are not
 * light.
 *
 * @param statistics one entry for each tile
 * @param warning what to tell the user about corrupt tiles
 */
public record TbccsiTiles(
    TileList tiles, List<TileStatistics> statistics, Optional<String> warning) {
  public static final int SIZE = 224;

  private static final int LIGHT = 230;
  private static final double LEAST_TISSUE = 0.1;

  /** Reads the whole slide. */
  public static TbccsiTiles scan(Slide slide, double fftCutoff, QualityLimits limits, int threads) {
    // tbccsi ignores the pixel size, so a slide need not state one.
    double mpp = slide.storedMpp().orElse(Double.NaN);
    TileList grid =
        new TileGrid(new TileGeometry(mpp, mpp, SIZE, SIZE), 0, false)
            .over(slide, Origin.CORNER, (x, y) -> true);
    LowFrequencies transform = new LowFrequencies(SIZE, fftCutoff);
    IntStream.Builder kept = IntStream.builder();
    List<TileStatistics> statistics = new ArrayList<>();
    Progress progress = new Progress("Scanning", grid.count(), "tiles");
    try (TileStream<Optional<TileStatistics>> stream =
        TileStream.of(
            slide,
            grid,
            threads,
            image ->
                hasTissue(image)
                    ? Optional.of(TileStatistics.of(image, transform)).filter(limits::accept)
                    : Optional.empty())) {
      stream.forEachRemaining(
          tile -> {
            progress.advance(1);
            tile.value()
                .ifPresent(
                    values -> {
                      kept.add(tile.index());
                      statistics.add(values);
                    });
          });
      return new TbccsiTiles(grid.select(kept.build().toArray()), statistics, stream.warning());
    }
  }

  private static boolean hasTissue(RgbImage tile) {
    byte[] rgb = tile.pixels();
    int stained = 0;
    for (int at = 0; at < rgb.length; at += 3) {
      stained +=
          ((rgb[at] & 0xff) - LIGHT & (rgb[at + 1] & 0xff) - LIGHT & (rgb[at + 2] & 0xff) - LIGHT)
              >>> 31;
    }
    return stained >= LEAST_TISSUE * SIZE * SIZE;
  }

  public void write(Path table) {
    CsvWriter.write(
        table,
        Stream.concat(Stream.of("x", "y", "tile_id"), TileStatistics.COLUMNS.stream()).toList(),
        out -> {
          for (int i = 0; i < tiles.count(); i++) {
            out.row(
                Stream.concat(
                        Stream.of(tiles.x(i), tiles.y(i), i), statistics.get(i).cells().stream())
                    .toList());
          }
        });
  }

  /** Where tbccsi keeps a tile's image under its work folder. */
  public Path imageFile(Path workFolder, int index) {
    return workFolder
        .resolve("he_tiles/collection_" + index / 1000)
        .resolve(
            String.format(
                Locale.ROOT, "tile_%06d_x%d_y%d.png", index, tiles.x(index), tiles.y(index)));
  }
}
