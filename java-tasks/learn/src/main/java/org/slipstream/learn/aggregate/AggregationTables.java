package org.slipstream.learn.aggregate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.metrics.Statistic;
import org.slipstream.learn.output.Table;

/** Writes the calls of several methods, and how good they are in each split and site. */
record AggregationTables(List<ScoredPatient> patients, Map<Method, Calls> calls, long seed) {
  private static final List<String> SPLITS = List.of("train", "val", "all", "test");

  void writePredictions(Path folder) {
    List<String> header = new ArrayList<>(List.of("patient", "split", "label", "tiles"));
    calls.keySet().forEach(method -> header.addAll(List.of(method + "_score", method + "_call")));
    Table table = new Table(header);
    for (int i = 0; i < patients.size(); i++) {
      ScoredPatient patient = patients.get(i);
      List<@Nullable Object> row = new ArrayList<>();
      Collections.addAll(
          row,
          patient.id(),
          patient.known().split(),
          patient.known().label(),
          patient.scores().tiles());
      for (Calls own : calls.values()) {
        Collections.addAll(row, own.scores()[i], Classes.MSI_NAMES.get(own.call(i)));
      }
      table.add(row);
    }
    table.write(folder.resolve("predictions.csv"));
  }

  List<String> writeMetrics(Path folder) {
    Table metrics = new Table("method", "split", "f1", "bacc", "auroc");
    Table intervals = new Table("method", "split", "site", "metric", "value", "low", "high");
    List<String> lines = new ArrayList<>();
    for (String split : SPLITS) {
      int[] members = labelled(patient -> patient.split().equals(split));
      if (members.length == 0) {
        continue;
      }
      lines.clear();
      lines.add(members.length + " labelled patients in " + split + ", with 95% intervals:");
      measure(members)
          .forEach(
              (method, estimates) -> {
                if (!method.equals("tile_count")) {
                  metrics.add(
                      method,
                      split,
                      value(estimates, "f1"),
                      value(estimates, "bacc"),
                      value(estimates, "auroc"));
                }
                addIntervals(intervals, method, split, "", estimates);
                lines.add(line(method, estimates));
              });
      for (String site : sites(members)) {
        measure(
                labelled(
                    patient ->
                        patient.split().equals(split) && site.equals(patient.known().site())))
            .forEach(
                (method, estimates) -> addIntervals(intervals, method, split, site, estimates));
      }
    }
    metrics.write(folder.resolve("metrics.csv"));
    intervals.write(folder.resolve("intervals.csv"));
    return lines;
  }

  private Map<String, Map<String, Estimate>> measure(int[] members) {
    int[] labels = Arrays.stream(members).map(i -> patients.get(i).label()).toArray();
    Map<String, Map<String, Estimate>> byMethod = new LinkedHashMap<>();
    calls.forEach(
        (method, all) -> {
          Calls own = all.at(members);
          Ranking ranking = new Ranking(own.scores(), i -> labels[i] == 1);
          byMethod.put(
              method.toString(),
              new Estimates(members.length, seed)
                  .score("auroc", ranking.auroc(), labels)
                  .score("f1", own.against(labels).f1(), labels)
                  .score("bacc", own.against(labels).balancedAccuracy(), labels)
                  .score("auprc", ranking.auprc(), labels)
                  .byName());
        });
    double[] tiles =
        Arrays.stream(members).mapToDouble(i -> patients.get(i).scores().tiles()).toArray();
    if (tiles[0] > 0) {
      Statistic auroc = new Ranking(tiles, i -> labels[i] == 1).auroc();
      byMethod.put(
          "tile_count", new Estimates(members.length, seed).score("auroc", auroc, labels).byName());
    }
    return byMethod;
  }

  private int[] labelled(Predicate<ScoredPatient> wanted) {
    return IntStream.range(0, patients.size())
        .filter(i -> patients.get(i).isLabelled() && wanted.test(patients.get(i)))
        .toArray();
  }

  private List<String> sites(int[] members) {
    return Arrays.stream(members)
        .mapToObj(i -> patients.get(i).known().site())
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  private static void addIntervals(
      Table table, String method, String split, String site, Map<String, Estimate> estimates) {
    estimates.forEach(
        (name, own) -> table.add(method, split, site, name, own.value(), own.low(), own.high()));
  }

  private static double value(Map<String, Estimate> estimates, String name) {
    Estimate estimate = estimates.get(name);
    return estimate == null ? Double.NaN : estimate.value();
  }

  private static String line(String method, Map<String, Estimate> estimates) {
    return estimates.entrySet().stream()
        .filter(entry -> !entry.getKey().equals("auprc"))
        .map(entry -> entry.getKey() + " " + Estimates.inWords(entry.getValue()))
        .collect(Collectors.joining("  ", String.format("  %-12s", method), ""));
  }
}
