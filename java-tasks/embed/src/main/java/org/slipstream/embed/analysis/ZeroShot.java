package org.slipstream.embed.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipstream.core.Progress;
import org.slipstream.core.Ranges;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.embed.encoder.TextEncoder;
import org.slipstream.embed.figure.SlideMap;
import org.slipstream.embed.geometry.Points;

/**
 * Scores tiles against text prompts: a cosine for each class, and the softmax of those cosines at
 * the model's own temperature.
 *
 * @param examples how many of the most and least similar tiles are shown for each class
 */
public record ZeroShot(Prompts prompts, int examples) {
  public ZeroShot {
    Ranges.require("the number of typical tiles", examples, 1, 100);
  }

  /** Writes the tables, maps and page into a folder; returns each class's number of tiles. */
  public Map<String, Long> write(
      EmbeddedSlides slides, TextEncoder text, Path folder, int threads) {
    List<String> names = prompts.names();
    Points directions = prompts.directions(text::embed);
    List<GroupReport.Group> groups =
        names.stream()
            .map(
                name ->
                    new GroupReport.Group(
                        name,
                        List.of(
                            Ranking.ofHighest("Most similar", examples),
                            Ranking.ofLowest("Least similar", examples))))
            .toList();
    GroupReport report = new GroupReport(slides, folder, "class", groups);
    List<String> header = new ArrayList<>(List.of("slide", "x", "y", "class"));
    names.forEach(name -> header.add("similarity_" + name));
    names.forEach(name -> header.add("probability_" + name));
    Progress progress = new Progress("Scoring", slides.count(), "slides");
    CsvWriter.write(
        folder.resolve("scores.csv"),
        header,
        out -> {
          for (int slide = 0; slide < slides.count(); slide++) {
            TileFeatures features = slides.read(slide);
            Points cosines =
                new Points(
                        directions.dimension(), text.project(features.space(), features.values()))
                    .dot(directions);
            int[] classes =
                IntStream.range(0, features.tiles()).map(cosines::largestAxis).toArray();
            for (int i = 0; i < features.tiles(); i++) {
              StoredTile tile = StoredTile.of(slide, features, i);
              List<Object> row =
                  new ArrayList<>(
                      List.of(slides.id(slide), tile.x(), tile.y(), names.get(classes[i])));
              for (int group = 0; group < groups.size(); group++) {
                float cosine = cosines.get(i, group);
                groups.get(group).rankings().forEach(ranking -> ranking.offer(tile, cosine));
                row.add(cosine);
              }
              softmax(cosines.select(i).toDoubles(), text.scale())
                  .forEach(share -> row.add((float) share));
              out.row(row);
            }
            addHeatmaps(report, slides.id(slide), report.addSlide(features, classes), cosines);
            progress.advance(1);
          }
        });
    return report.finish("Zero-shot classes", "similarity", threads);
  }

  private void addHeatmaps(GroupReport report, String id, SlideMap map, Points cosines) {
    for (int group = 0; group < cosines.dimension(); group++) {
      double[] values = cosines.axis(group);
      map.writeHeatmap(
          report.addMap("similarity-" + (group + 1)),
          id,
          values,
          Axis.clipped(prompts.names().get(group), values));
    }
  }

  private static DoubleStream softmax(double[] cosines, double scale) {
    double top = Arrays.stream(cosines).max().orElseThrow();
    double[] odds =
        Arrays.stream(cosines).map(cosine -> Math.exp(scale * (cosine - top))).toArray();
    double total = Arrays.stream(odds).sum();
    return Arrays.stream(odds).map(odd -> odd / total);
  }
}
