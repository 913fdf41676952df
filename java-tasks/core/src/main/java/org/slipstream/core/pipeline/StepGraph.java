package org.slipstream.core.pipeline;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.Step;

/**
 * Which steps a run's parameters and inputs call for. The workflow and the report both ask here.
 */
@Internal
public final class StepGraph {
  private final Map<String, String> parameters;
  private final @Nullable Step stopAfter;
  private final Set<Step> analyses = EnumSet.noneOf(Step.class);

  /**
   * @param parameters those that have a value, lists as text with commas; empty if the steps were
   *     run by hand
   */
  public StepGraph(Map<String, String> parameters, @Nullable Step stopAfter) {
    this.parameters = Map.copyOf(parameters);
    this.stopAfter = stopAfter;
    for (String name : parameters.getOrDefault("analyses", "").split(",", -1)) {
      Step.named(name.strip()).ifPresent(this::addAnalysis);
    }
  }

  /** The steps after which a run may end. */
  static List<Step> stops() {
    return List.of(Step.COUNT, Step.CALL, Step.SEGMENT, Step.TILE, Step.EMBED, Step.TRAIN);
  }

  private void addAnalysis(Step step) {
    if (step.isAnalysis()) {
      analyses.add(step);
      step.needs().forEach(this::addAnalysis);
    }
  }

  /** Whether {@code --stop_after} lets the step run. */
  public boolean reaches(Step step) {
    if (step.isAside()) {
      return step.needs().stream().filter(this::wanted).allMatch(this::reaches);
    }
    // MiMSI's score is a part of calling.
    Step place = step == Step.MIMSI ? Step.CALL : step;
    return stopAfter == null || place.compareTo(stopAfter) <= 0;
  }

  /** Whether the parameters ask for the step, wherever the run ends. */
  boolean wanted(Step step) {
    return switch (step) {
      case BASELINE -> !parameters.containsKey("baseline");
      case MIMSI -> parameters.containsKey("mimsi_model");
      case TRAIN -> !parameters.containsKey("model");
      default -> !step.isAnalysis() || analyses.contains(step);
    };
  }

  /** The steps that run if the cohort has inputs for them. */
  public List<Step> steps() {
    return among(Arrays.stream(Step.values()));
  }

  /** The steps that must leave an outcome for one of a row's inputs, in order. */
  public List<Step> due(CohortRow row, InputFile input) {
    if (input.equals(row.tumor())) {
      boolean paired = row.normal() != null && !row.control();
      return among(
          paired ? Stream.of(Step.COUNT, Step.CALL, Step.MIMSI) : Stream.of(Step.COUNT, Step.CALL));
    }
    if (input.equals(row.normal())) {
      return among(Stream.of(Step.COUNT));
    }
    return among(
        input.equals(row.slide())
            ? Stream.of(Step.SEGMENT, Step.TILE, Step.EMBED, Step.PREDICT, Step.EVIDENCE)
            : Stream.of(Step.EMBED, Step.PREDICT));
  }

  /** The steps that must leave an outcome for the cohort as a whole, in order. */
  public List<Step> due(Cohort cohort) {
    boolean hasTumors = any(cohort, row -> row.tumor() != null);
    boolean hasImages = any(cohort, row -> row.image() != null);
    return steps().stream()
        .filter(
            step ->
                switch (step) {
                  case BASELINE -> hasTumors && !parameters.isEmpty();
                  case TRAIN -> hasImages;
                  default -> step.isAnalysis();
                })
        .toList();
  }

  private List<Step> among(Stream<Step> steps) {
    return steps.filter(step -> wanted(step) && reaches(step)).toList();
  }

  private static boolean any(Cohort cohort, Predicate<CohortRow> test) {
    return cohort.rows().stream().anyMatch(test);
  }
}
