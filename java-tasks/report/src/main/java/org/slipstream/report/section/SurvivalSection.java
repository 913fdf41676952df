package org.slipstream.report.section;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.report.calls.Findings;

/** How well risk from the slides orders the patients' outcomes. */
final class SurvivalSection {
  private SurvivalSection() {}

  static void fill(Section section, Findings findings, Path folder) {
    ModelCard card = ModelCard.read(folder.resolve("card.json"));
    if (!card.trained()) {
      section.notice(card.note().isEmpty() ? "No survival model could be trained." : card.note());
      return;
    }
    section.text(
        "A Cox model of the slides gave each patient a risk, from a fold that had not seen them. It orders their outcomes "
            + (card.betterThanChance() ? "better than chance." : "no better than chance."));
    card.warnings().forEach(section::notice);
    Path curves = folder.resolve("kaplan_meier.svg");
    if (Files.exists(curves)) {
      section.figure(
          read(curves),
          "Kaplan–Meier curves by predicted risk. Ticks mark censored patients; time is in the samplesheet's unit.");
    }
    Map<String, Estimate> metrics = card.metrics();
    section
        .table(
            List.of("Measure", "Value (95% interval)"),
            List.of(
                List.of("C-index (0.5 is chance)", Figures.withInterval(metrics.get("c_index"))),
                List.of(
                    "C-index of a plain Cox model",
                    Figures.withInterval(metrics.get("cox_baseline_c_index"))),
                List.of("Log-rank p between the groups", exact(metrics.get("log_rank_p"), "%.2g")),
                List.of("Patients", exact(metrics.get("patients"), "%,.0f")),
                List.of("Events", exact(metrics.get("events"), "%,.0f"))))
        .files(
            findings.run(),
            "Risks and curves",
            folder,
            "predictions.csv",
            "kaplan_meier.csv",
            "metrics.csv");
  }

  private static String exact(@Nullable Estimate estimate, String format) {
    return estimate == null || Double.isNaN(estimate.value())
        ? "–"
        : String.format(Locale.ROOT, format, estimate.value());
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
