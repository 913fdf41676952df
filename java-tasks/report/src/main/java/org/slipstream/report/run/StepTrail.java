package org.slipstream.report.run;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.Step;

/** Follows one input through its steps, and explains those for which no task left an outcome. */
final class StepTrail {
  static final String NO_RESULT = "the task ended without a result; see the run's log";

  private final RunSettings settings;
  private final String patient;
  private final String input;
  private final Map<Step, StatusRow> rows = new EnumMap<>(Step.class);

  StepTrail(
      CohortRow row, InputFile file, RunSettings settings, OutcomeLog log, CohortSteps cohort) {
    this.settings = settings;
    this.patient = row.patient();
    this.input = file.given();
    List<Step> due = settings.graph().due(row, file);
    // Reads and a slide may have the same id.
    Step first = file.equals(row.image()) ? Step.SEGMENT : Step.COUNT;
    for (Step step : Step.values()) {
      Outcome recorded = leadsTo(first, step) ? log.claim(file.id(), step) : null;
      if (recorded != null) {
        put(step, recorded.state(), recorded.message());
      } else if (due.contains(step)) {
        explainAbsence(step, cohort.obstacle(step));
      }
    }
  }

  private static boolean leadsTo(Step earlier, Step step) {
    return step == earlier || step.needs().stream().anyMatch(need -> leadsTo(earlier, need));
  }

  private void explainAbsence(Step step, @Nullable Outcome obstacle) {
    for (Step need : step.needs()) {
      StatusRow before = need.ofCohort() ? null : rows.get(need);
      if (before != null && !before.ok()) {
        put(step, State.SKIPPED, before.failed() ? need + " failed" : before.message());
        return;
      }
    }
    if (obstacle == null) {
      put(step, State.FAILED, NO_RESULT);
    } else {
      put(step, obstacle.state(), obstacle.message());
    }
  }

  /**
   * Reads what a step wrote, but only if it went well in this run: the folder may hold an earlier
   * run's file. A file that cannot be read fails the step for this input alone.
   */
  <T> @Nullable T result(Step step, Supplier<T> reader) {
    if (!passed(step)) {
      return null;
    }
    try {
      return reader.get();
    } catch (InputException problem) {
      put(step, State.FAILED, String.valueOf(problem.getMessage()));
      return null;
    }
  }

  boolean passed(Step step) {
    StatusRow row = rows.get(step);
    return row != null && row.ok();
  }

  /** Why the step gave no result, in words; empty if it gave one. */
  String whyNot(Step step) {
    if (passed(step)) {
      return "";
    }
    for (StatusRow row : rows.values()) {
      if (row.failed() && leadsTo(row.step(), step)) {
        return row.step() + " failed: " + row.message();
      }
    }
    StatusRow row = rows.get(step);
    if (row == null) {
      return "the run stopped after " + settings.stopAfter();
    }
    return row.message().isEmpty() ? step + " was skipped" : row.message();
  }

  List<StatusRow> rows() {
    return List.copyOf(rows.values());
  }

  private void put(Step step, State state, String message) {
    rows.put(step, new StatusRow(patient, input, step, state, message));
  }
}
