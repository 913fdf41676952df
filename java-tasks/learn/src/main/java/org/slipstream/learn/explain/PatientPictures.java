package org.slipstream.learn.explain;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.figure.Page;
import org.slipstream.core.figure.Plot;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.output.Table;

/** Writes one patient's folder: a page of telling tiles, and the same tiles as a table. */
final class PatientPictures {
  private static final int MOST_ATTENDED = 20;
  private static final String TILE_GRID =
      ".tiles{display:grid;grid-template-columns:repeat(10,1fr);gap:3px}"
          + ".tiles>*{width:100%;aspect-ratio:1;background:#eee;font-size:11px;overflow:hidden}";

  private final List<BagTiles.Tile> tiles;
  private final Page page;
  private final Table table =
      new Table("picture", "weighting", "row", "rank", "slide", "x", "y", "value");
  private final Table correlations =
      new Table("weighting", "projection", "other_projection", "spearman");
  private final Set<Integer> shownTiles = new TreeSet<>();
  private final Map<String, Plot> histograms = new TreeMap<>();

  /** Projections differ from network to network, so they are those of one. */
  PatientPictures(
      String title,
      List<BagTiles.Tile> tiles,
      double[] attention,
      MilNetwork.@Nullable Reading oneNetwork) {
    this.tiles = tiles;
    this.page = Page.document(title).style(TILE_GRID);
    page.add("<h2>Most attended tiles</h2>");
    int[] top = Arrays.stream(Order.descending(attention)).limit(MOST_ATTENDED).toArray();
    show("attention", "attention", "highest", top, attention);
    if (oneNetwork != null && oneNetwork.projections().length > 0) {
      double[] uniform = new double[tiles.size()];
      Arrays.fill(uniform, 1.0 / uniform.length);
      showProjections("attention", oneNetwork.projections(), oneNetwork.varianceWeights());
      showProjections("uniform", oneNetwork.projections(), uniform);
    }
  }

  List<BagTiles.Tile> shown() {
    return shownTiles.stream().map(tiles::get).toList();
  }

  /** Returns whether any tile has a picture. */
  boolean write(Path folder) {
    for (int number : shownTiles) {
      Path source = tiles.get(number).picture();
      if (source != null) {
        AtomicFiles.writeBytes(
            folder.resolve(copyOf(number, source)), out -> Files.copy(source, out));
      }
    }
    histograms.forEach((name, plot) -> plot.write(folder.resolve(name)));
    if (!histograms.isEmpty()) {
      correlations.write(folder.resolve("projection_correlations.csv"));
    }
    table.write(folder.resolve("tiles.csv"));
    page.write(folder.resolve("index.html"));
    return tiles.stream().anyMatch(tile -> tile.picture() != null);
  }

  private void showProjections(String weighting, double[][] projections, double[] weights) {
    page.add("<h2>Tiles along the variance projections, with %s weights</h2>", weighting);
    List<SignedResiduals> spreads =
        IntStream.range(0, projections[0].length)
            .mapToObj(k -> SignedResiduals.of(Vectors.column(projections, k), weights))
            .toList();
    for (int k = 0; k < spreads.size(); k++) {
      SignedResiduals spread = spreads.get(k);
      String name = "projection " + (k + 1);
      String histogram = "histograms/" + weighting + "-" + (k + 1) + ".svg";
      histograms.put(histogram, spread.histogram(name));
      page.add(
          "<details><summary>%s</summary><img loading='lazy' alt='Histogram' src='%s'>",
          name, histogram);
      spread
          .rows()
          .forEach(
              (row, shown) -> {
                page.add("<h3>%s</h3>", row);
                show(name, weighting, row, shown, spread.values());
              });
      page.add("</details>");
      for (int other = 0; other < k && tiles.size() > 1; other++) {
        double spearman =
            new SpearmansCorrelation().correlation(spread.values(), spreads.get(other).values());
        correlations.add(weighting, k + 1, other + 1, spearman);
      }
    }
  }

  private void show(String picture, String weighting, String row, int[] shown, double[] values) {
    page.add("<div class='tiles'>");
    for (int rank = 0; rank < shown.length; rank++) {
      int number = shown[rank];
      shownTiles.add(number);
      BagTiles.Tile tile = tiles.get(number);
      table.add(
          picture, weighting, row, rank + 1, tile.slide(), tile.x(), tile.y(), values[number]);
      String place = tile.slide() + " at " + tile.x() + ", " + tile.y();
      Path source = tile.picture();
      if (source == null) {
        page.add("<div>%s</div>", place);
      } else {
        page.add(
            "<img loading='lazy' src='%s' alt='%s' title='%s'>",
            copyOf(number, source), place, place);
      }
    }
    page.add("</div>");
  }

  private static String copyOf(int number, Path source) {
    return "tiles/" + number + source.toString().substring(source.toString().lastIndexOf('.'));
  }
}
