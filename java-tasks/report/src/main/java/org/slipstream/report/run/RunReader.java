package org.slipstream.report.run;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.Step;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.report.run.SlideModel.Standing;

/** Works out which steps were due for each input, and reads the results of those that went well. */
final class RunReader {
  private final ResultsFolder folder;
  private final Cohort cohort;
  private final RunSettings settings;
  private final OutcomeLog log;
  private final List<StatusRow> cohortSteps = new ArrayList<>();
  private final SlideModel model;
  private final @Nullable Outcome callObstacle;
  private final @Nullable Outcome predictObstacle;

  RunReader(ResultsFolder folder, Cohort cohort, RunSettings settings, List<Outcome> outcomes) {
    this.folder = folder;
    this.cohort = cohort;
    this.settings = settings;
    this.log = new OutcomeLog(outcomes);
    this.callObstacle = callObstacle();
    this.model = readModel();
    this.predictObstacle = predictObstacle();
  }

  Run read() {
    List<Patient> patients = cohort.byPatient().values().stream().map(this::patient).toList();
    log.unclaimed().forEach(this::listCohortStep);
    cohortSteps.sort(Comparator.comparing(StatusRow::step).thenComparing(StatusRow::input));
    return new Run(folder, cohort, settings, model, patients, List.copyOf(cohortSteps));
  }

  private Patient patient(List<CohortRow> rows) {
    List<Sample> samples = new ArrayList<>();
    List<SlideResult> slides = new ArrayList<>();
    List<StatusRow> steps = new ArrayList<>();
    Set<String> normalsListed = new HashSet<>();
    for (CohortRow row : rows) {
      InputFile tumor = row.tumor();
      if (tumor != null) {
        StepTrail trail = trail(row, tumor);
        samples.add(sample(row, tumor, trail));
        steps.addAll(trail.rows());
      }
      InputFile normal = row.normal();
      if (normal != null && normalsListed.add(normal.id())) {
        StepTrail trail = trail(row, normal);
        trail.due(Step.COUNT, null);
        trail.optional(Step.BASELINE);
        trail.optional(Step.CALL);
        steps.addAll(trail.rows());
      }
      InputFile image = row.image();
      if (image != null) {
        StepTrail trail = trail(row, image);
        slides.add(slide(row, image, trail));
        steps.addAll(trail.rows());
      }
    }
    CohortRow first = rows.get(0);
    return new Patient(first.patient(), first.label(), first.site(), samples, slides, steps);
  }

  private Sample sample(CohortRow row, InputFile tumor, StepTrail trail) {
    trail.due(Step.COUNT, null);
    trail.optional(Step.BASELINE);
    trail.due(Step.CALL, Step.COUNT, callObstacle);
    if (settings.parameters().containsKey("mimsi_model")
        && row.normal() != null
        && !row.control()) {
      trail.due(Step.MIMSI, Step.COUNT);
    } else {
      trail.optional(Step.MIMSI);
    }
    ReadsCall call = trail.result(Step.CALL, () -> ReadsCall.read(folder.readsCall(tumor.id())));
    MimsiCall mimsi =
        trail.result(
            Step.MIMSI,
            () -> MimsiCall.read(folder.reads(tumor.id()).resolve(MimsiCall.FILE_NAME)));
    return new Sample(tumor, row.control(), call, trail.whyNot(Step.CALL), mimsi);
  }

  private SlideResult slide(CohortRow row, InputFile image, StepTrail trail) {
    if (row.slide() != null) {
      trail.due(Step.SEGMENT, null);
      trail.due(Step.TILE, Step.SEGMENT);
      trail.due(Step.EMBED, Step.TILE);
    } else {
      trail.due(Step.EMBED, null);
    }
    trail.optional(Step.TRAIN);
    trail.due(Step.PREDICT, Step.EMBED, predictObstacle);
    if (row.slide() != null) {
      trail.due(Step.EVIDENCE, Step.TILE);
    }
    SlideCall call = trail.result(Step.PREDICT, () -> SlideCall.read(folder.slideCall(image.id())));
    SlideEvidence evidence =
        trail.result(Step.EVIDENCE, () -> SlideEvidence.read(folder.slide(image.id())));
    return new SlideResult(
        image,
        call == null ? null : withheldIfChance(call),
        trail.whyNot(Step.PREDICT),
        trail.passed(Step.SEGMENT),
        evidence);
  }

  private SlideCall withheldIfChance(SlideCall call) {
    if (model.standing() != Standing.NO_BETTER_THAN_CHANCE) {
      return call;
    }
    return new SlideCall(
        MsiStatus.INDETERMINATE,
        null,
        call.tiles(),
        call.outOfFold(),
        false,
        false,
        "the slide model is no better than chance");
  }

  private @Nullable Outcome callObstacle() {
    boolean baselineDue =
        !settings.parameters().isEmpty()
            && !settings.parameters().containsKey("baseline")
            && cohort.rows().stream().anyMatch(row -> row.tumor() != null);
    Outcome baseline = cohortStep(Step.BASELINE, baselineDue);
    Outcome call = cohortStep(Step.CALL, false);
    if (call != null && call.state() != State.OK) {
      return call;
    }
    return baseline != null && baseline.state() == State.FAILED
        ? new Outcome(Outcome.COHORT, Step.CALL, State.SKIPPED, "baseline failed")
        : null;
  }

  private SlideModel readModel() {
    boolean wanted =
        settings.reaches(Step.TRAIN) && cohort.rows().stream().anyMatch(row -> row.image() != null);
    boolean hasCard = Files.exists(folder.modelCard());
    boolean given = settings.parameters().containsKey("model");
    Outcome train = cohortStep(Step.TRAIN, wanted && !hasCard && !given);
    if (!wanted) {
      return SlideModel.UNUSED;
    }
    if (train != null && train.state() != State.OK) {
      return SlideModel.notTrained(
          (train.state() == State.FAILED ? "train failed: " : "") + train.message());
    }
    if (hasCard) {
      return SlideModel.of(ModelCard.read(folder.modelCard()));
    }
    return given
        ? SlideModel.UNUSED
        : SlideModel.notTrained(folder.modelCard().getFileName() + " is missing");
  }

  private @Nullable Outcome predictObstacle() {
    Outcome predict = cohortStep(Step.PREDICT, false);
    if (predict != null && predict.state() != State.OK) {
      return predict;
    }
    return model.standing() == Standing.NOT_TRAINED
        ? new Outcome(
            Outcome.COHORT, Step.PREDICT, State.SKIPPED, "no slide model could be trained")
        : null;
  }

  /** Lists and returns the outcome of a step on the whole cohort, if it was recorded or due. */
  private @Nullable Outcome cohortStep(Step step, boolean due) {
    Outcome outcome = log.claim(Outcome.COHORT, step);
    if (outcome == null && due && settings.reaches(step)) {
      Step upstream = step == Step.BASELINE ? Step.COUNT : Step.EMBED;
      outcome =
          log.anyPassed(upstream)
              ? new Outcome(Outcome.COHORT, step, State.FAILED, StepTrail.NO_RESULT)
              : new Outcome(
                  Outcome.COHORT, step, State.SKIPPED, "no input got through " + upstream);
    }
    if (outcome != null) {
      listCohortStep(outcome);
    }
    return outcome;
  }

  private void listCohortStep(Outcome outcome) {
    String input = outcome.id().equals(Outcome.COHORT) ? StatusRow.WHOLE_COHORT : outcome.id();
    cohortSteps.add(new StatusRow("", input, outcome.step(), outcome.state(), outcome.message()));
  }

  private StepTrail trail(CohortRow row, InputFile input) {
    return new StepTrail(log, settings, input.id(), row.patient(), input.given());
  }
}
