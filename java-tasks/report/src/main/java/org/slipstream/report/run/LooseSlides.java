package org.slipstream.report.run;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.Step;
import org.slipstream.report.evidence.SlideEvidence;

/**
 * Slides' folders that single commands made, read as a run. With no record of outcomes, a step went
 * well if its file is there, and the run stopped at the last step that any slide reached.
 */
final class LooseSlides {
  private static final String NOT_THERE = "its result is not in the slide's folder";

  private LooseSlides() {}

  static Run read(ResultsFolder folder, @Nullable Step stopAfter, @Nullable String wanted) {
    Map<String, SlideFolder> slides = new LinkedHashMap<>();
    SlideFolder.at(folder.root()).forEach(slide -> slides.put(slide.id(), slide));
    if (slides.isEmpty()) {
      throw new InputException(
          folder.cohort(),
          "no such file, and " + folder.root() + " holds no slide's folder either");
    }
    String encoder = wanted == null ? null : SlideFolder.chooseEncoder(slides.values(), wanted);
    Map<Step, Predicate<SlideFolder>> done = results(encoder);
    Step reached =
        done.keySet().stream()
            .filter(
                step -> slides.values().stream().anyMatch(done.getOrDefault(step, none -> false)))
            .max(Comparator.naturalOrder())
            .orElse(Step.SEGMENT);
    Step last = stopAfter == null ? reached : stopAfter;
    RunSettings settings = new RunSettings(Map.of(), Map.of(), last == Step.PREDICT ? null : last);

    List<CohortRow> rows = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>();
    for (SlideFolder slide : slides.values()) {
      CohortRow row = row(rows.size() + 1, slide);
      rows.add(row);
      for (Step step : settings.graph().due(row, Objects.requireNonNull(row.image()))) {
        boolean ok = done.getOrDefault(step, LooseSlides::hasEvidence).test(slide);
        State absent = step == Step.EVIDENCE ? State.SKIPPED : State.FAILED;
        outcomes.add(new Outcome(slide.id(), step, ok ? State.OK : absent, ok ? "" : NOT_THERE));
        if (!ok) {
          break;
        }
      }
    }
    Cohort cohort = new Cohort(rows, false, List.of());
    return new RunReader(
            folder, cohort, settings, outcomes, id -> Objects.requireNonNull(slides.get(id)))
        .read();
  }

  private static Map<Step, Predicate<SlideFolder>> results(@Nullable String encoder) {
    return Map.of(
        Step.SEGMENT, slide -> Files.exists(slide.record()),
        Step.TILE,
            slide -> slide.tilings().stream().anyMatch(tiling -> Files.exists(tiling.tiles())),
        Step.EMBED,
            slide -> encoder == null ? !slide.encoders().isEmpty() : slide.hasFeatures(encoder),
        Step.PREDICT, slide -> Files.exists(slide.prediction()));
  }

  private static boolean hasEvidence(SlideFolder slide) {
    return Files.exists(slide.folder().resolve(SlideEvidence.DESCRIPTION));
  }

  private static CohortRow row(int number, SlideFolder slide) {
    String id = slide.id();
    boolean pictured = Files.exists(slide.record());
    InputFile file = new InputFile(id, id, slide.folder().toAbsolutePath().toString());
    return new CohortRow(
        number,
        id,
        null,
        null,
        false,
        pictured ? file : null,
        null,
        null,
        pictured ? null : file,
        null,
        null,
        null,
        null,
        null);
  }
}
