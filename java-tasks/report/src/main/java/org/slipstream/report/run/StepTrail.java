package org.slipstream.report.run;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.Step;

/** Follows one input through its steps, and explains those for which no task left an outcome. */
final class StepTrail {
  static final String NO_RESULT = "the task ended without a result; see the run's log";

  private final OutcomeLog log;
  private final RunSettings settings;
  private final String id;
  private final String patient;
  private final String input;
  private final Map<Step, StatusRow> rows = new EnumMap<>(Step.class);

  StepTrail(OutcomeLog log, RunSettings settings, String id, String patient, String input) {
    this.log = log;
    this.settings = settings;
    this.id = id;
    this.patient = patient;
    this.input = input;
  }

  /** Lists a step only if a task recorded it. */
  void optional(Step step) {
    Outcome recorded = log.claim(id, step);
    if (recorded != null) {
      put(step, recorded.state(), recorded.message());
    }
  }

  /** Lists a step that the run should have done once this input's {@code upstream} was ok. */
  void due(Step step, @Nullable Step upstream) {
    due(step, upstream, null);
  }

  /**
   * @param obstacle what kept the step from all inputs, if anything did
   */
  void due(Step step, @Nullable Step upstream, @Nullable Outcome obstacle) {
    Outcome recorded = log.claim(id, step);
    if (recorded != null) {
      put(step, recorded.state(), recorded.message());
    } else if (settings.reaches(step)) {
      StatusRow before = upstream == null ? null : rows.get(upstream);
      if (before != null && !before.ok()) {
        put(step, State.SKIPPED, before.failed() ? upstream + " failed" : before.message());
      } else if (obstacle != null) {
        put(step, obstacle.state(), obstacle.message());
      } else {
        put(step, State.FAILED, NO_RESULT);
      }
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
      if (row.failed() && row.step().compareTo(step) <= 0) {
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
