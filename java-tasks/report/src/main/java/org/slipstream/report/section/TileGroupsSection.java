package org.slipstream.report.section;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.calls.Wording;

/** What the slides are made of, by cluster or by zero-shot class. */
enum TileGroupsSection {
  CLUSTERS(
      "cluster",
      "Tiles were grouped by their features alone. A cluster that comes mostly from one slide is more likely its stain or an artefact than a kind of tissue."),
  ZERO_SHOT(
      "class",
      "Each tile went to the class whose description it resembles most, with no training. Check a class's typical tiles before you trust its name.");

  private static final int MOST_DRAWN = 30;

  private final String column;
  private final String introduction;

  TileGroupsSection(String column, String introduction) {
    this.column = column;
    this.introduction = introduction;
  }

  /** One group's tiles over the slides. */
  private static final class Group {
    private final LongSummaryStatistics tiles = new LongSummaryStatistics();
    private final DoubleSummaryStatistics shareInMsi = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics shareInMss = new DoubleSummaryStatistics();
  }

  void fill(Section section, Findings findings, Path folder) {
    Map<String, Group> groups = read(folder.resolve("composition.csv"), knownStatuses(findings));
    double total = groups.values().stream().mapToLong(group -> group.tiles.getSum()).sum();
    section.text(introduction);
    section.files(findings.run(), "Typical tiles and each slide's map", folder, "index.html");
    if (total == 0) {
      return;
    }
    if (groups.size() <= MOST_DRAWN) {
      draw(section, groups, total);
    }
    List<List<String>> rows = new ArrayList<>();
    groups.forEach(
        (name, group) ->
            rows.add(
                List.of(
                    name,
                    String.format(Locale.ROOT, "%,d", group.tiles.getSum()),
                    Figures.percent(group.tiles.getSum() / total),
                    Long.toString(group.tiles.getCount()),
                    Figures.percent(
                        Math.max(0, group.tiles.getMax()) / (double) group.tiles.getSum()))));
    section
        .table(List.of("Group", "Tiles", "Share", "Slides", "From one slide"), rows)
        .files(findings.run(), "Tables", folder, "composition.csv", "typical_tiles.csv");
  }

  private Map<String, Group> read(Path file, Map<String, MsiStatus> statusOfSlide) {
    Map<String, Group> groups = new LinkedHashMap<>();
    TableReader.requiring("slide", column, "tiles", "share")
        .forEach(
            file,
            row -> {
              String name = row.text(column);
              Group group =
                  groups.computeIfAbsent(
                      name.matches("\\d+") ? column + " " + name : name, unseen -> new Group());
              if (row.integer("tiles") > 0) {
                group.tiles.accept(row.integer("tiles"));
              }
              MsiStatus status = statusOfSlide.get(row.text("slide"));
              if (status != null && !row.isMissing("share")) {
                (status == MsiStatus.MSI ? group.shareInMsi : group.shareInMss)
                    .accept(row.number("share"));
              }
            });
    return groups;
  }

  /** A call from the slide itself would only mirror the features. */
  private static Map<String, MsiStatus> knownStatuses(Findings findings) {
    Map<String, MsiStatus> statuses = new HashMap<>();
    for (JoinedCall call : findings.calls()) {
      MsiStatus known =
          call.patient().label() == null ? call.readsStatus() : call.patient().label();
      if (known != null && known != MsiStatus.INDETERMINATE) {
        call.patient().slides().forEach(slide -> statuses.put(slide.file().id(), known));
      }
    }
    return statuses;
  }

  private static void draw(Section section, Map<String, Group> groups, double total) {
    Group any = groups.values().iterator().next();
    boolean byStatus = any.shareInMsi.getCount() > 0 && any.shareInMss.getCount() > 0;
    double[] first =
        percents(
            groups,
            group -> byStatus ? group.shareInMsi.getAverage() : group.tiles.getSum() / total);
    double[] stable = percents(groups, group -> byStatus ? group.shareInMss.getAverage() : 0);
    double highest = Stream.of(first, stable).flatMapToDouble(Arrays::stream).max().orElse(1);
    double[] rows = IntStream.range(0, groups.size()).asDoubleStream().toArray();
    Plot plot = Figures.rows(new Axis("% of tiles", 0, highest), List.copyOf(groups.keySet()));
    if (byStatus) {
      plot.bars(
              "MSI, " + Wording.count(any.shareInMsi.getCount(), "slide", "slides"),
              Colours.MSI,
              rows,
              first)
          .bars(
              "MSS, " + Wording.count(any.shareInMss.getCount(), "slide", "slides"),
              Colours.MSS,
              rows,
              stable);
      section.figure(
          plot,
          "The mean share of a slide, by the patient's label or sequencing. No difference was tested.");
    } else {
      section.figure(plot.bars("", Figures.PLAIN, rows, first), "All slides together.");
    }
  }

  private static double[] percents(Map<String, Group> groups, ToDoubleFunction<Group> share) {
    return groups.values().stream().mapToDouble(share).map(value -> 100 * value).toArray();
  }
}
