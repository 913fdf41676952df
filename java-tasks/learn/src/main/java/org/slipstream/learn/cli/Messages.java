package org.slipstream.learn.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.core.results.Outcome;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.model.SlideModel;
import picocli.CommandLine.Model.CommandSpec;

/** What the commands print. */
final class Messages {
  private static final List<String> HEADLINES =
      List.of(
          "auroc",
          "accuracy",
          "balanced_accuracy",
          "tile_count_auroc",
          "rule_out_sensitivity",
          "spared_share",
          "site_from_features_auroc",
          "label_from_site_auroc",
          "c_index",
          "cox_baseline_c_index",
          "tile_count_c_index",
          "test_auroc",
          "test_c_index");

  private Messages() {}

  static void warn(CommandSpec spec, List<String> warnings) {
    warnings.forEach(warning -> Cli.warn(spec, warning));
  }

  /** Writes outcomes where a pipeline asked for them; otherwise prints the failures. */
  static void record(CommandSpec spec, @Nullable Path file, List<Outcome> outcomes) {
    if (file != null) {
      Outcome.write(file, outcomes);
    } else {
      outcomes.stream()
          .filter(outcome -> outcome.state() == Outcome.State.FAILED)
          .forEach(outcome -> Cli.warn(spec, outcome.id() + " is left out: " + outcome.message()));
    }
  }

  static void describe(CommandSpec spec, SlideModel model) {
    PrintWriter out = spec.commandLine().getOut();
    ModelCard card = model.card();
    String aim =
        model.task().isSurvival()
            ? "survival (" + model.task() + ")"
            : String.join(" or ", model.classes());
    out.printf("%s model of %s, on %s%n", card.architecture(), aim, model.features().describe());
    if (!card.metrics().isEmpty()) {
      out.printf(
          "%s, with 95%% intervals:%n",
          card.folds() > 1 ? "Out of fold over " + card.folds() + " folds" : "On the test split");
    }
    for (String name : HEADLINES) {
      Estimate estimate = card.metrics().get(name);
      if (estimate != null) {
        out.printf("  %-26s%s%n", name, Estimates.inWords(estimate));
      }
    }
    ModelCard.Adapted adapted = card.adapted();
    if (adapted != null) {
      out.printf(
          "Adapted to %d slides, with %d labelled patients.%n",
          adapted.slides(), adapted.labelled());
    }
    if (card.betterThanChance() && model.classes().size() == 2) {
      String name = model.classes().get(1);
      if (card.published() == null || card.published().calibrated()) {
        out.printf(
            Locale.ROOT,
            "Calls %s from a probability of %.3f, and rules it out below %.3f.%n",
            name,
            card.threshold(),
            card.ruleOutThreshold());
      } else if (card.published().hasRuleOut()) {
        out.printf(
            Locale.ROOT, "Rules %s out below a score of %.3f.%n", name, card.ruleOutThreshold());
      }
    }
    caveats(spec, model);
    warn(spec, card.warnings());
  }

  /** What must be said wherever the model is used. */
  static void caveats(CommandSpec spec, SlideModel model) {
    PrintWriter out = spec.commandLine().getOut();
    ModelCard.Published published = model.card().published();
    if (!model.card().betterThanChance()) {
      out.println(model.card().note());
    } else if (published != null) {
      out.printf(
          "%s (%s) is for %s cancer only. Terms: %s.%n",
          published.name(), published.citation(), published.organ(), published.terms());
      if (!published.calibrated()) {
        out.println(
            "Its score is uncalibrated until 'slipstream adapt' has had labelled slides of both classes.");
      }
    }
  }
}
