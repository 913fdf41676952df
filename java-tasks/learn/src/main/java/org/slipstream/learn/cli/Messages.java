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
    out.printf(
        "%s, with 95%% intervals:%n",
        card.folds() > 1 ? "Out of fold over " + card.folds() + " folds" : "On the test split");
    for (String name : HEADLINES) {
      Estimate estimate = card.metrics().get(name);
      if (estimate != null) {
        out.printf("  %-22s%s%n", name, Estimates.inWords(estimate));
      }
    }
    if (!card.betterThanChance()) {
      out.println(card.note());
    } else if (model.classes().size() == 2) {
      out.printf(
          Locale.ROOT,
          "Calls %s from a probability of %.3f, and rules it out below %.3f.%n",
          model.classes().get(1),
          card.threshold(),
          card.ruleOutThreshold());
    }
    warn(spec, card.warnings());
  }
}
