package org.slipstream.core.results;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The pipeline's steps in order, each with the steps whose results it takes. {@code status.csv},
 * {@code --stop_after} and {@code --analyses} name them as {@link #toString} does.
 */
public enum Step {
  COUNT(Scope.INPUT),
  BASELINE(Scope.COHORT, COUNT),
  CALL(Scope.INPUT, COUNT, BASELINE),
  MIMSI(Scope.INPUT, COUNT),
  VALIDATE_ASSAY(Scope.COHORT, CALL),
  SEGMENT(Scope.INPUT),
  TILE(Scope.INPUT, SEGMENT),
  EMBED(Scope.INPUT, TILE),
  TRAIN(Scope.COHORT, EMBED),
  PREDICT(Scope.INPUT, EMBED, TRAIN),
  EVIDENCE(Scope.INPUT, TILE),
  TILE_MODEL(Scope.ANALYSIS, EMBED),
  MAG(Scope.ANALYSIS, TILE_MODEL),
  SURVIVAL(Scope.ANALYSIS, EMBED),
  CLUSTERS(Scope.ANALYSIS, EMBED),
  ZERO_SHOT(Scope.ANALYSIS, EMBED),
  EXPLAIN(Scope.ANALYSIS, EMBED, TRAIN);

  private enum Scope {
    INPUT,
    COHORT,
    ANALYSIS
  }

  private final Scope scope;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Step> needs;

  Step(Scope scope, Step... needs) {
    this.scope = scope;
    this.needs = List.of(needs);
  }

  /** The step of this name, in any letter case. */
  public static Optional<Step> named(String name) {
    String wanted = name.replace('_', '-');
    return Arrays.stream(values())
        .filter(step -> step.toString().equalsIgnoreCase(wanted))
        .findAny();
  }

  /** The steps directly upstream. One that a run does not do, as with a saved model, is no need. */
  public List<Step> needs() {
    return needs;
  }

  /** Whether the step has one outcome for the whole cohort, not one for each input. */
  public boolean ofCohort() {
    return scope != Scope.INPUT;
  }

  /** Whether the step runs only when {@code --analyses} asks for it. */
  public boolean isAnalysis() {
    return scope == Scope.ANALYSIS;
  }

  /** Whether the calls are whole without this step, so that its failure does not fail a run. */
  public boolean isAside() {
    return isAnalysis() || this == VALIDATE_ASSAY;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
