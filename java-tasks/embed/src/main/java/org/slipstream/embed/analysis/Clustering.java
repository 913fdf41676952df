package org.slipstream.embed.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slipstream.core.Progress;
import org.slipstream.core.Ranges;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.embed.geometry.KMeans;

/**
 * Sorts the tiles of many slides into clusters by k-means.
 *
 * @param mostFitted centres are fitted to a sample of this many tiles, and then all are assigned
 * @param examples how many of the tiles nearest each centre are listed and shown
 */
public record Clustering(int clusters, Metric metric, int mostFitted, int examples, long seed) {
  public Clustering {
    Ranges.require("the number of clusters", clusters, 2, 200);
    Ranges.require("the number of tiles to fit", mostFitted, clusters, 1_000_000);
    Ranges.require("the number of typical tiles", examples, 1, 100);
  }

  /** Writes the tables, maps and page into a folder; returns each cluster's number of tiles. */
  public Map<String, Long> write(EmbeddedSlides slides, Path folder, int threads) {
    KMeans means =
        KMeans.fit(
            TileSample.draw(slides, metric, mostFitted, seed).points(), clusters, seed, threads);
    List<GroupReport.Group> groups =
        IntStream.rangeClosed(1, clusters)
            .mapToObj(
                number ->
                    new GroupReport.Group(
                        Integer.toString(number),
                        List.of(Ranking.ofLowest("Nearest its centre", examples))))
            .toList();
    GroupReport report = new GroupReport(slides, folder, "cluster", groups);
    Progress progress = new Progress("Assigning", slides.count(), "slides");
    CsvWriter.write(
        folder.resolve("clusters.csv"),
        List.of("slide", "x", "y", "cluster", "distance"),
        out -> {
          for (int slide = 0; slide < slides.count(); slide++) {
            TileFeatures features = slides.read(slide);
            KMeans.Assignment assignment = means.assign(metric.pointsOf(features), threads);
            for (int i = 0; i < features.tiles(); i++) {
              StoredTile tile = StoredTile.of(slide, features, i);
              GroupReport.Group group = groups.get(assignment.clusters()[i]);
              float distance = (float) Math.sqrt(assignment.squaredDistances()[i]);
              group.rankings().get(0).offer(tile, distance);
              out.row(slides.id(slide), tile.x(), tile.y(), group.name(), distance);
            }
            report.addSlide(features, assignment.clusters());
            progress.advance(1);
          }
        });
    Npy.write(
        folder.resolve("centres.npy"),
        NpyArray.ofFloats(means.centres().values(), clusters, means.centres().dimension()));
    return report.finish("Tile clusters", "distance", threads);
  }
}
