package org.slipstream.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Version;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.Step;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.calls.WorkItem;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.SlideModel.Standing;
import org.slipstream.report.run.StatusRow;
import org.slipstream.report.section.Section;
import org.slipstream.report.section.Sections;
import org.slipstream.slide.quality.SlideQuality;

/** What the page needs at once. {@code types.js} describes the same shapes to the scripts. */
record CohortData(
    String version,
    List<Notice> notices,
    List<Row> patients,
    List<Work> work,
    @Nullable ModelData model,
    List<Section> sections,
    List<StepCount> steps,
    List<StatusRow> failures,
    Methods methods,
    Map<String, String> versions,
    Map<String, String> parameters,
    boolean picturesEmbedded,
    List<String> probabilityColours,
    List<String> attentionColours,
    Map<String, Integer> qualityColours) {

  /** A notice that is {@code everywhere} also heads each patient's page. */
  record Notice(String text, boolean everywhere) {}

  record Row(
      String name,
      MsiStatus status,
      JoinedCall.Basis basis,
      @Nullable MsiStatus readsStatus,
      @Nullable Double readsScore,
      @Nullable Double readsThreshold,
      @Nullable Integer readsLoci,
      @Nullable MsiStatus slideStatus,
      @Nullable Double slideProbability,
      boolean discordant,
      boolean control,
      @Nullable String site,
      String note) {

    static Row of(JoinedCall call) {
      ReadsCall sample = call.leadingSample();
      return new Row(
          call.patient().name(),
          call.status(),
          call.basis(),
          call.readsStatus(),
          sample == null ? null : sample.score(),
          sample == null ? null : sample.threshold(),
          sample == null ? null : sample.lociUsed(),
          call.slideStatus(),
          call.slideProbability(),
          call.discordant(),
          call.patient().isControl(),
          call.patient().site(),
          Wording.note(call));
    }
  }

  record Work(String patient, WorkItem.Action action, List<String> reasons) {}

  record StepCount(Step step, long ok, long failed, long skipped) {}

  static CohortData of(Findings findings, boolean picturesEmbedded) {
    Run run = findings.run();
    List<StatusRow> steps = run.steps();
    return new CohortData(
        Version.current(),
        notices(run),
        findings.calls().stream().map(Row::of).toList(),
        findings.workList().stream()
            .map(item -> new Work(item.call().patient().name(), item.action(), item.reasons()))
            .toList(),
        ModelData.of(run),
        Sections.of(findings),
        Arrays.stream(Step.values())
            .map(step -> count(steps, step))
            .filter(Objects::nonNull)
            .toList(),
        steps.stream().filter(StatusRow::failed).toList(),
        Methods.of(findings),
        run.settings().versions(),
        run.settings().parameters(),
        picturesEmbedded,
        ColourMap.MSS_TO_MSI.cssStops(),
        ColourMap.CIVIDIS.cssStops(),
        SlideQuality.LEGEND);
  }

  private static List<Notice> notices(Run run) {
    List<Notice> notices = new ArrayList<>();
    if (run.cohort().simulated()) {
      notices.add(new Notice(Findings.SIMULATED, true));
    }
    if (run.settings().stopAfter() != null) {
      notices.add(new Notice("The run stopped after " + run.settings().stopAfter() + ".", false));
    }
    if (run.model().standing() != Standing.USABLE && !run.model().verdict().isEmpty()) {
      notices.add(new Notice(run.model().verdict(), false));
    }
    ModelCard card = run.model().card();
    if (run.model().standing() == Standing.USABLE && card != null && card.published() != null) {
      notices.add(new Notice(run.model().verdict(), true));
    }
    run.model().batchWarnings().forEach(warning -> notices.add(new Notice(warning, false)));
    run.cohort().warnings().forEach(warning -> notices.add(new Notice(warning, false)));
    return notices;
  }

  private static @Nullable StepCount count(List<StatusRow> rows, Step step) {
    long[] counts = new long[State.values().length];
    rows.stream().filter(row -> row.step() == step).forEach(row -> counts[row.state().ordinal()]++);
    return Arrays.stream(counts).sum() == 0
        ? null
        : new StepCount(
            step,
            counts[State.OK.ordinal()],
            counts[State.FAILED.ordinal()],
            counts[State.SKIPPED.ordinal()]);
  }
}
