package org.slipstream.report.section;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.run.Run;

/** Each pair of encoder and architecture on the same folds. A lone pair needs no section. */
final class ComparisonSection {
  private ComparisonSection() {}

  static void fill(Section section, Run run) {
    Path file = run.folder().comparison();
    List<Row> pairs =
        TableReader.requiring("encoder", "architecture", "value", "low", "high", "chosen")
            .optional("metric", "difference", "difference_low", "difference_high", "folds_won")
            .read(file);
    if (pairs.size() < 2) {
      return;
    }
    String metric = pairs.get(0).text("metric").equals("c_index") ? "C-index" : "AUROC";
    List<String> names = new ArrayList<>();
    List<Estimate> values = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    int chosen = -1;
    for (Row pair : pairs) {
      String name = pair.text("encoder") + ", " + pair.text("architecture");
      if (pair.flag("chosen")) {
        chosen = names.size();
        section.text(
            "The saved model is "
                + name
                + ". The pairs were ranked inside the training folds, so it need not have the highest figure here.");
        name += " (saved)";
      }
      Estimate value = Figures.estimate(pair, "value", "low", "high");
      Estimate behind = Figures.estimate(pair, "difference", "difference_low", "difference_high");
      names.add(name);
      values.add(value);
      rows.add(
          List.of(
              name,
              Figures.withInterval(value),
              Figures.withInterval(behind),
              pair.text("folds_won")));
    }
    section
        .figure(
            Figures.againstChance(metric + " on held-out patients", names, values, chosen),
            "Every pair on the same folds, with 95% intervals. The dashed line is chance.")
        .table(
            List.of("Encoder, architecture", metric, "Difference from the best", "Folds won"), rows)
        .aside(
            "Where a difference's interval holds 0, these patients cannot tell that pair from the best. "
                + "Quote the figure under “Slide model”, which allows for the choice; the highest one here does not.")
        .files(run, "The table", run.folder().models(), file.getFileName().toString());
  }
}
