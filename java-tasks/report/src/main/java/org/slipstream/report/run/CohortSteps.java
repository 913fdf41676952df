package org.slipstream.report.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.report.run.SlideModel.Standing;

/** How the steps went that work on all patients at once, and what that meant for the others. */
final class CohortSteps {
  private final OutcomeLog log;
  private final Map<Step, Outcome> outcomes = new EnumMap<>(Step.class);
  private SlideModel model = SlideModel.UNUSED;

  CohortSteps(ResultsFolder folder, Cohort cohort, RunSettings settings, OutcomeLog log) {
    this.log = log;
    List<Step> due = new ArrayList<>(settings.graph().due(cohort));
    boolean hasCard = Files.exists(folder.modelCard());
    // Steps that were run by hand record nothing: they leave a card, or a saved model's calls.
    if (hasCard || (settings.parameters().isEmpty() && log.anyPassed(Step.PREDICT))) {
      due.remove(Step.TRAIN);
    }
    for (Step step : Step.values()) {
      Outcome outcome = log.claim(Outcome.COHORT, step);
      if (outcome != null || due.contains(step)) {
        outcomes.put(step, outcome == null ? unrecorded(step) : outcome);
      }
      if (step == Step.TRAIN
          && settings.reaches(step)
          && cohort.rows().stream().anyMatch(row -> row.image() != null)) {
        model = readModel(folder.modelCard(), hasCard);
      }
    }
  }

  SlideModel model() {
    return model;
  }

  /** What kept a step from all inputs, if anything did. */
  @Nullable Outcome obstacle(Step step) {
    Outcome own = outcomes.get(step);
    if (own != null && own.state() != State.OK) {
      return own;
    }
    for (Step need : step.needs()) {
      if (need == Step.TRAIN && model.standing() == Standing.NOT_TRAINED) {
        return skipped(step, "no slide model could be trained");
      }
      Outcome before = need.ofCohort() ? outcomes.get(need) : null;
      if (before != null && before.state() == State.FAILED) {
        return skipped(step, need + " failed");
      }
      // Inputs are called without a baseline, but an analysis cannot do without another.
      if (before != null && before.state() == State.SKIPPED && need.isAnalysis()) {
        return skipped(step, before.message());
      }
    }
    return null;
  }

  /** These steps' rows of {@code status.csv}, with the outcomes that no input has claimed. */
  List<StatusRow> rows() {
    return Stream.concat(outcomes.values().stream(), log.unclaimed().stream())
        .map(
            outcome ->
                new StatusRow(
                    "",
                    outcome.id().equals(Outcome.COHORT) ? StatusRow.WHOLE_COHORT : outcome.id(),
                    outcome.step(),
                    outcome.state(),
                    outcome.message()))
        .sorted(Comparator.comparing(StatusRow::step).thenComparing(StatusRow::input))
        .toList();
  }

  private Outcome unrecorded(Step step) {
    for (Step need : step.needs()) {
      if (!need.ofCohort() && !log.anyPassed(need)) {
        return skipped(step, "no input got through " + need);
      }
    }
    return Objects.requireNonNullElse(
        obstacle(step), new Outcome(Outcome.COHORT, step, State.FAILED, StepTrail.NO_RESULT));
  }

  private SlideModel readModel(Path card, boolean hasCard) {
    Outcome train = outcomes.get(Step.TRAIN);
    if (train != null && train.state() != State.OK) {
      return SlideModel.notTrained(
          (train.state() == State.FAILED ? "train failed: " : "") + train.message());
    }
    if (hasCard) {
      return SlideModel.of(ModelCard.read(card));
    }
    return train == null
        ? SlideModel.UNUSED
        : SlideModel.notTrained(card.getFileName() + " is missing");
  }

  private static Outcome skipped(Step step, String why) {
    return new Outcome(Outcome.COHORT, step, State.SKIPPED, why);
  }
}
