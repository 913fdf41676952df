package org.slipstream.learn.data;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Problems;
import org.slipstream.core.cli.Failure;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Step;
import org.slipstream.learn.bags.NoFeatures;

/** Collects what is wrong with slides, to refuse them all at once or to go on without them. */
public final class SlideFaults {
  private final boolean tolerated;
  private final Map<String, InputException> bySlide = new TreeMap<>();

  /**
   * A pipeline's cohort tolerates faults; files that a user names do so only for slides without
   * tiles.
   */
  public SlideFaults(boolean tolerated) {
    this.tolerated = tolerated;
  }

  /** False if the work met a fault. Thread-safe. */
  public boolean attempt(String slideId, Runnable work) {
    try {
      work.run();
      return true;
    } catch (InputException fault) {
      synchronized (bySlide) {
        bySlide.put(slideId, fault);
      }
      return false;
    }
  }

  public void throwUnlessTolerated() {
    if (!tolerated && !bySlide.values().stream().allMatch(NoFeatures.class::isInstance)) {
      throwIfAny();
    }
  }

  /** A warning for each slide. */
  @Internal
  public List<String> leftOut() {
    return bySlide.entrySet().stream()
        .map(fault -> fault.getKey() + " is left out: " + Failure.of(fault.getValue()).message())
        .toList();
  }

  public void throwIfAny() {
    Problems problems = new Problems();
    bySlide.values().forEach(problems::add);
    problems.throwIfAny();
  }

  public List<Outcome> outcomes(Step step) {
    return bySlide.entrySet().stream()
        .map(
            fault ->
                new Outcome(
                    fault.getKey(),
                    step,
                    Outcome.State.FAILED,
                    Failure.of(fault.getValue()).message()))
        .toList();
  }
}
