package org.slipstream.embed.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.embed.figure.Figures;
import org.slipstream.embed.geometry.Pca;
import org.slipstream.embed.geometry.Points;

/**
 * An offline page with a point for each tile, which shows the tile under the pointer.
 *
 * @param mostTiles a sample of this many is plotted if there are more
 * @param colourTables tables whose columns colour the points, such as clusters or scores
 */
public record ScatterPlot(
    Projection projection,
    int dimensions,
    Metric metric,
    int mostTiles,
    List<Path> colourTables,
    long seed) {
  private static final int LEAST_TILES = 4;
  private static final int RAMP_STEPS = 32;

  /** Pictures share this many pixels, which keeps a page under about 30 MB up to 10,000 tiles. */
  private static final double PICTURE_PIXELS = 60e6;

  record Page(
      String title,
      String subtitle,
      List<String> axes,
      float[] positions,
      List<Dot> tiles,
      List<Colouring> colourings,
      List<String> ramp) {}

  record Dot(long x, long y, @Nullable String picture) {}

  public ScatterPlot {
    Ranges.require("the number of dimensions", dimensions, 2, 3);
    Ranges.require("the number of tiles to plot", mostTiles, LEAST_TILES, 50_000);
  }

  /** Writes the page and the table of positions, and returns how many tiles they hold. */
  public int write(EmbeddedSlides slides, Path page, Path table, int threads) {
    TileSample sample = TileSample.draw(slides, metric, mostTiles, seed);
    List<StoredTile> tiles = sample.tiles();
    if (tiles.size() < LEAST_TILES) {
      throw new InputException(
          "a plot needs at least " + LEAST_TILES + " tiles, but there are " + tiles.size());
    }
    List<Colouring> colourings = colourings(slides, tiles);
    Pca components = Pca.of(sample.points(), seed);
    Points positions = projection.layOut(components, dimensions, seed, threads);
    writeTable(table, slides, tiles, positions);
    int side = (int) Math.max(48, Math.min(192, Math.sqrt(PICTURE_PIXELS / tiles.size())));
    Map<StoredTile, String> pictures = TilePictures.of(slides, tiles, side, threads);
    String drawn =
        tiles.size() < sample.population()
            ? String.format(Locale.ROOT, "%,d drawn at random from ", tiles.size())
            : "";
    Figures.writePage(
        page,
        "scatter",
        new Page(
            projection.name() + " of tiles",
            drawn + slides.describe(sample.population()),
            IntStream.range(0, dimensions)
                .mapToObj(axis -> projection.axisName(components, axis))
                .toList(),
            positions.values(),
            tiles.stream().map(tile -> new Dot(tile.x(), tile.y(), pictures.get(tile))).toList(),
            colourings,
            IntStream.rangeClosed(0, RAMP_STEPS)
                .mapToObj(step -> Colours.css(ColourMap.VIRIDIS.rgb((double) step / RAMP_STEPS)))
                .toList()));
    return tiles.size();
  }

  private List<Colouring> colourings(EmbeddedSlides slides, List<StoredTile> tiles) {
    List<Colouring> colourings = new ArrayList<>();
    colourTables.forEach(table -> colourings.addAll(Colouring.read(table, slides, tiles)));
    colourings.add(
        Colouring.byGroup(
            "slide",
            IntStream.range(0, slides.count()).mapToObj(slides::id).toList(),
            tiles.stream().map(tile -> slides.id(tile.slide())).toList()));
    return colourings;
  }

  private void writeTable(
      Path table, EmbeddedSlides slides, List<StoredTile> tiles, Points positions) {
    CsvWriter.write(
        table,
        List.of("slide", "x", "y", "axis_1", "axis_2", "axis_3").subList(0, 3 + dimensions),
        out -> {
          for (int i = 0; i < tiles.size(); i++) {
            StoredTile tile = tiles.get(i);
            List<Object> row =
                new ArrayList<>(List.of(slides.id(tile.slide()), tile.x(), tile.y()));
            for (float position : positions.select(i).values()) {
              row.add(position);
            }
            out.row(row);
          }
        });
  }
}
