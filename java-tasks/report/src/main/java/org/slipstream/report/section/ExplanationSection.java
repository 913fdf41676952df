package org.slipstream.report.section;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.run.SlideModel;

/** Leads to the pages of the tiles behind the highest and lowest scores. */
final class ExplanationSection {
  private ExplanationSection() {}

  static void fill(Section section, Findings findings, Path folder) {
    Map<String, JoinedCall> calls = new HashMap<>();
    findings.calls().forEach(call -> calls.put(call.patient().name(), call));
    List<List<String>> rows = new ArrayList<>();
    List<String> pages = new ArrayList<>();
    for (Row row :
        TableReader.requiring("rank", "patient", "score", "folder")
            .read(folder.resolve("patients.csv"))) {
      JoinedCall call = calls.get(row.text("patient"));
      rows.add(
          List.of(
              row.text("patient"),
              row.text("rank"),
              Figures.fixed(row.number("score")),
              Objects.toString(call == null ? null : call.readsStatus(), "–"),
              Objects.toString(call == null ? null : call.patient().label(), "–")));
      pages.add(findings.run().addressOf(folder.resolve(row.text("folder")).resolve("index.html")));
    }
    section.text(
        "The patients with the highest and the lowest scores. Each name leads to the tiles that weighed most: see that they are tumour, and not ink, folds or normal mucosa.");
    if (findings.run().model().standing() == SlideModel.Standing.NO_BETTER_THAN_CHANCE) {
      section.notice(
          "The slide model is no better than chance, so what it attends to says nothing about MSI.");
    }
    section
        .table(List.of("Patient", "Rank", "Score", "Sequencing", "Label"), rows, pages)
        .files(findings.run(), "All of them", folder, "index.html", "patients.csv");
  }
}
