package org.slipstream.report.run;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.Step;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.report.run.SlideModel.Standing;
import org.slipstream.slide.quality.SlideQuality;

/** Follows each input along the step graph, and reads the results of the steps that went well. */
final class RunReader {
  private final ResultsFolder folder;
  private final Cohort cohort;
  private final RunSettings settings;
  private final OutcomeLog log;
  private final CohortSteps cohortSteps;
  private final Function<String, SlideFolder> slideFolders;

  /**
   * @param slideFolders gives a slide's folder by its id
   */
  RunReader(
      ResultsFolder folder,
      Cohort cohort,
      RunSettings settings,
      List<Outcome> outcomes,
      Function<String, SlideFolder> slideFolders) {
    this.folder = folder;
    this.cohort = cohort;
    this.settings = settings;
    this.log = new OutcomeLog(outcomes);
    this.cohortSteps = new CohortSteps(folder, cohort, settings, log);
    this.slideFolders = slideFolders;
  }

  Run read() {
    List<Patient> patients = cohort.byPatient().values().stream().map(this::patient).toList();
    return new Run(folder, cohort, settings, cohortSteps.model(), patients, cohortSteps.rows());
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
        steps.addAll(trail(row, normal).rows());
      }
      InputFile image = row.image();
      if (image != null) {
        StepTrail trail = trail(row, image);
        slides.add(slide(image, trail));
        steps.addAll(trail.rows());
      }
    }
    CohortRow first = rows.get(0);
    return new Patient(first.patient(), first.label(), first.site(), samples, slides, steps);
  }

  private Sample sample(CohortRow row, InputFile tumor, StepTrail trail) {
    ReadsCall call = trail.result(Step.CALL, () -> ReadsCall.read(folder.readsCall(tumor.id())));
    MimsiCall mimsi =
        trail.result(
            Step.MIMSI,
            () -> MimsiCall.read(folder.reads(tumor.id()).resolve(MimsiCall.FILE_NAME)));
    return new Sample(tumor, row.control(), call, trail.whyNot(Step.CALL), mimsi);
  }

  private SlideResult slide(InputFile image, StepTrail trail) {
    SlideFolder files = slideFolders.apply(image.id());
    SlideCall call = trail.result(Step.PREDICT, () -> SlideCall.read(files.prediction()));
    SlideEvidence evidence = trail.result(Step.EVIDENCE, () -> SlideEvidence.read(files.folder()));
    SlideQuality quality =
        Files.exists(files.quality())
            ? trail.result(Step.SEGMENT, () -> SlideQuality.read(files.quality()))
            : null;
    // A run stops such a slide at its tiles, but single commands may have gone on to predict it.
    String unusable = quality == null || quality.usable() ? null : "not usable: " + quality.cause();
    return new SlideResult(
        image,
        call == null || unusable != null ? null : withheldIfChance(call),
        unusable == null ? trail.whyNot(Step.PREDICT) : unusable,
        trail.passed(Step.SEGMENT),
        evidence,
        files,
        quality);
  }

  private SlideCall withheldIfChance(SlideCall call) {
    if (cohortSteps.model().standing() != Standing.NO_BETTER_THAN_CHANCE) {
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

  private StepTrail trail(CohortRow row, InputFile input) {
    return new StepTrail(row, input, settings, log, cohortSteps);
  }
}
