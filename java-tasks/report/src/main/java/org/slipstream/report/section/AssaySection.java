package org.slipstream.report.section;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.calls.Findings;

/** How the sequencing calls compare with the samplesheet's labels. */
final class AssaySection {
  private static final int LOCI_NAMED = 10;

  private AssaySection() {}

  static void fill(Section section, Findings findings, Path folder) {
    List<Row> methods = TableReader.requiring("method").read(folder.resolve("methods.csv"));
    section
        .text(
            "Each sample with a label, and each control, was called against a baseline without its own patient. A sample without a call counts against sensitivity or specificity.")
        .table(
            List.of(
                "Method",
                "Sensitivity",
                "Specificity",
                "No call",
                "False MSI",
                "False MSS",
                "Threshold",
                "Suggested"),
            methods.stream().map(AssaySection::method).toList());
    List<Row> mixtures = TableReader.requiring("is_limit").read(folder.resolve("detection.csv"));
    if (!mixtures.isEmpty()) {
      section.text(limit(mixtures));
    }
    section
        .text(loci(TableReader.requiring("verdict").read(folder.resolve("loci.csv"))))
        .aside(
            "Brackets hold 95% intervals. A suggested threshold fits these very samples; check it on others.")
        .files(
            findings.run(),
            "The whole validation",
            folder,
            "validation.html",
            "methods.csv",
            "samples.csv",
            "loci.csv",
            "detection.csv");
  }

  private static List<String> method(Row row) {
    List<String> cells = new ArrayList<>(List.of(row.text("method")));
    for (String rate : List.of("sensitivity", "specificity", "no_call_rate")) {
      cells.add(Figures.withInterval(Figures.estimate(row, rate, rate + "_low", rate + "_high")));
    }
    for (String column : List.of("false_msi", "false_mss", "threshold", "suggested_threshold")) {
      cells.add(row.isMissing(column) ? "–" : row.text(column));
    }
    return cells;
  }

  private static String limit(List<Row> mixtures) {
    return mixtures.stream()
        .filter(row -> row.number("depth_percent") == 100 && row.text("is_limit").equals("true"))
        .findFirst()
        .map(
            row ->
                "Mixed with stable reads, 95%% of the MSI samples are still called MSI when %s%% of the reads are theirs."
                    .formatted(row.text("msi_percent")))
        .orElse(
            "There is no limit of detection: even undiluted, under 95% of the MSI samples are called MSI without a normal.");
  }

  private static String loci(List<Row> loci) {
    long helping = loci.stream().filter(row -> row.text("verdict").equals("helps")).count();
    List<String> misleading =
        loci.stream()
            .filter(row -> row.text("verdict").equals("misleads"))
            .map(
                row ->
                    row.isMissing("marker")
                        ? row.text("contig") + ":" + row.text("start")
                        : row.text("marker"))
            .toList();
    return "Of %d loci, %d help and %d mislead%s."
        .formatted(
            loci.size(),
            helping,
            misleading.size(),
            misleading.isEmpty()
                ? ""
                : ", such as "
                    + String.join(
                        ", ", misleading.subList(0, Math.min(LOCI_NAMED, misleading.size()))));
  }
}
