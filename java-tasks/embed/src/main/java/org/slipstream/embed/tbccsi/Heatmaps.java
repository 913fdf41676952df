package org.slipstream.embed.tbccsi;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Legend;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.embed.figure.SlideMap;
import org.slipstream.slide.Level;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

/** Draws columns of a table of predictions over their slide. */
public final class Heatmaps {
  private static final int THUMBNAIL_SIDE = 1200;

  /** The names that tbccsi's models have had for M1 and M2 macrophages. */
  private static final List<String> MACROPHAGE_COLUMNS =
      List.of("pred_n_m%d_log1p", "log1p_n_m%d", "prob_m%d", "prob_m%d_only");

  private final Path file;
  private final String title;
  private final List<Row> rows;
  private final SlideMap map;

  /**
   * Reads the table, and the slide's thumbnail if there is a slide.
   *
   * @param tilesFile the table of tiles that the predictions were made for, which need not exist
   */
  public Heatmaps(
      Path predictions,
      @Nullable Path tilesFile,
      @Nullable Slide slide,
      String title,
      int threads) {
    this.file = predictions;
    this.title = title;
    rows = TableReader.requiring("x", "y").read(predictions);
    if (rows.isEmpty()) {
      throw new InputException(predictions, "has no predictions");
    }
    int extent =
        Optional.ofNullable(tilesFile)
            .flatMap(TileList::storedGeometry)
            .map(TileGeometry::extent)
            .orElse(TileTable.TILE_SIZE);
    long[] x = positions("x", slide == null ? Level.LONGEST_SIDE : slide.width());
    long[] y = positions("y", slide == null ? Level.LONGEST_SIDE : slide.height());
    map =
        slide == null
            ? SlideMap.alone(x, y, extent)
            : SlideMap.over(
                Reduction.thumbnail(slide, THUMBNAIL_SIDE, threads), slide.width(), x, y, extent);
  }

  /** Probabilities are drawn from 0 to 1, other numbers over their own range, text as classes. */
  public void writeSingle(String column, Path picture) {
    requireColumn(column);
    List<String> labels = rows.stream().map(row -> row.text(column)).toList();
    if (labels.stream().allMatch(label -> label.matches("\\p{L}.*"))) {
      List<String> classes = labels.stream().distinct().sorted().toList();
      map.write(
          picture,
          title + ": " + column,
          tile -> Colours.category(Collections.binarySearch(classes, labels.get(tile))),
          Legend.ofCategories(classes));
      return;
    }
    double[] values = valuesOf(column);
    Axis scale =
        Header.key(column).startsWith("prob")
            ? new Axis(column, 0, 1)
            : Axis.clipped(column, values);
    map.writeHeatmap(picture, title, values, scale);
  }

  /** One column in red and one in blue; by default those of M1 and M2 macrophages. */
  public void writeBivariate(
      @Nullable String redColumn, @Nullable String blueColumn, Path picture) {
    String redName = redColumn != null ? redColumn : macrophageColumn(1);
    String blueName = blueColumn != null ? blueColumn : macrophageColumn(2);
    double[] reds = valuesOf(redName);
    double[] blues = valuesOf(blueName);
    Axis red = Axis.clipped(redName, reds);
    Axis blue = Axis.clipped(blueName, blues);
    map.write(
        picture,
        title,
        tile -> Colours.redAndBlue(red.share(reds[tile]), blue.share(blues[tile])),
        Legend.ofRedAndBlue(red, blue));
  }

  private String macrophageColumn(int kind) {
    return MACROPHAGE_COLUMNS.stream()
        .map(pattern -> String.format(Locale.ROOT, pattern, kind))
        .filter(rows.get(0).header()::has)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file, "has no M1 and M2 columns; name two with --red and --blue"));
  }

  private long[] positions(String column, int limit) {
    for (Row row : rows) {
      if (row.integer(column) < 0 || row.integer(column) >= limit) {
        throw row.cellError(column, "lies outside the slide");
      }
    }
    return rows.stream().mapToLong(row -> row.integer(column)).toArray();
  }

  private double[] valuesOf(String column) {
    requireColumn(column);
    return rows.stream().mapToDouble(row -> row.number(column)).toArray();
  }

  private void requireColumn(String column) {
    Header header = rows.get(0).header();
    if (!header.has(column)) {
      throw new InputException(
          file, "has no column " + column + ", only " + String.join(", ", header.names()));
    }
  }
}
