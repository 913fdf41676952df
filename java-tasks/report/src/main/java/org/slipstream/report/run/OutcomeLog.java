package org.slipstream.report.run;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.Step;

/** The outcomes that tasks recorded, one for each input and step. */
final class OutcomeLog {
  private static final List<State> BEST_TO_WORST = List.of(State.OK, State.SKIPPED, State.FAILED);

  private final Map<Key, Outcome> outcomes = new LinkedHashMap<>();
  private final Set<Key> claimed = new HashSet<>();

  private record Key(String id, Step step) {}

  OutcomeLog(List<Outcome> recorded) {
    for (Outcome outcome : recorded) {
      outcomes.merge(new Key(outcome.id(), outcome.step()), onOneLine(outcome), OutcomeLog::merged);
    }
  }

  /** The recorded outcome, which then no longer counts as {@link #unclaimed}. */
  @Nullable Outcome claim(String id, Step step) {
    Key key = new Key(id, step);
    claimed.add(key);
    return outcomes.get(key);
  }

  boolean anyPassed(Step step) {
    return outcomes.values().stream()
        .anyMatch(outcome -> outcome.step() == step && outcome.state() == State.OK);
  }

  /** Outcomes that belong to no input of the cohort. */
  List<Outcome> unclaimed() {
    return outcomes.values().stream()
        .filter(outcome -> !claimed.contains(new Key(outcome.id(), outcome.step())))
        .toList();
  }

  /** The launcher marks a message's line breaks with a control character. */
  private static Outcome onOneLine(Outcome outcome) {
    String message = outcome.message().strip().replaceAll("\\s*\\p{Cc}[\\s\\p{Cc}]*", "; ");
    return new Outcome(outcome.id(), outcome.step(), outcome.state(), message);
  }

  /** A step may be several tasks. It went as badly as its worst, whichever finished first. */
  private static Outcome merged(Outcome one, Outcome other) {
    if (one.state() != other.state()) {
      return BEST_TO_WORST.indexOf(one.state()) > BEST_TO_WORST.indexOf(other.state())
          ? one
          : other;
    }
    if (one.message().isEmpty() || other.message().isEmpty()) {
      return one.message().isEmpty() ? other : one;
    }
    return one.message().compareTo(other.message()) <= 0 ? one : other;
  }
}
