package org.slipstream.report.section;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.calls.Findings;

/** The ways of turning tile scores into a patient's call, side by side. */
final class AggregationSection {
  /** The splits that say most about new patients come first. */
  private static final List<String> SPLITS = List.of("test", "all", "val", "train");

  private static final Map<String, String> TITLES =
      Map.of("mag", "MAg", "tile_count", "tile count alone");

  private AggregationSection() {}

  static void fill(Section section, Findings findings, Path folder) {
    List<Row> overall =
        TableReader.requiring("method", "split", "site", "metric", "value", "low", "high")
            .read(folder.resolve("intervals.csv"))
            .stream()
            .filter(row -> row.text("site").isEmpty())
            .toList();
    section.text(
        "Counting takes the share of a patient's tiles that look MSI, averaging their mean score, and MAg learns from their histogram. These results change no call.");
    SPLITS.stream()
        .filter(split -> overall.stream().anyMatch(row -> row.text("split").equals(split)))
        .findFirst()
        .ifPresentOrElse(
            split -> compare(section, split, overall),
            () -> section.notice("No patient has a label, so the methods cannot be measured."));
    section.files(
        findings.run(),
        "All splits and patients",
        folder,
        "metrics.csv",
        "intervals.csv",
        "predictions.csv");
  }

  private static void compare(Section section, String split, List<Row> overall) {
    Map<String, Map<String, Estimate>> byMethod = new LinkedHashMap<>();
    for (Row row : overall) {
      if (row.text("split").equals(split)) {
        byMethod
            .computeIfAbsent(
                TITLES.getOrDefault(row.text("method"), row.text("method")),
                method -> new HashMap<>())
            .put(row.text("metric"), Figures.estimate(row, "value", "low", "high"));
      }
    }
    if (split.equals("val") || split.equals("train")) {
      section.notice(
          "There are no test patients. These figures come from patients who shaped the methods, and are too good.");
    }
    Estimate unknown = new Estimate(Double.NaN, Double.NaN, Double.NaN);
    List<Estimate> aurocs =
        byMethod.values().stream().map(own -> own.getOrDefault("auroc", unknown)).toList();
    List<List<String>> rows = new ArrayList<>();
    byMethod.forEach(
        (method, own) ->
            rows.add(
                List.of(
                    method,
                    Figures.withInterval(own.get("auroc")),
                    Figures.withInterval(own.get("f1")),
                    Figures.withInterval(own.get("bacc")))));
    section
        .figure(
            Figures.againstChance(
                "AUROC, " + split + " patients", List.copyOf(byMethod.keySet()), aurocs, -1),
            "With 95% intervals. The dashed line is chance.")
        .table(List.of("Method", "AUROC", "F1", "Balanced accuracy"), rows);
  }
}
