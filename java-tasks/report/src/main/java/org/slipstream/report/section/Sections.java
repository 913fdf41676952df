package org.slipstream.report.section;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.results.Step;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.StatusRow;

/** Finds what a run compared and analysed. One part that fails or is damaged costs no other. */
@Internal
public final class Sections {
  private record Kind(String title, Filler filler) {}

  private interface Filler {
    void fill(Section section, Findings findings, Path folder);
  }

  private static final Map<Step, Kind> ANALYSES =
      Map.of(
          Step.VALIDATE_ASSAY, new Kind("Sequencing calls against the labels", AssaySection::fill),
          Step.TILE_MODEL, new Kind("Tile model", TileModelSection::fill),
          Step.MAG, new Kind("From tile scores to patients (MAg)", AggregationSection::fill),
          Step.SURVIVAL, new Kind("Survival", SurvivalSection::fill),
          Step.CLUSTERS, new Kind("Clusters of tiles", TileGroupsSection.CLUSTERS::fill),
          Step.ZERO_SHOT, new Kind("Zero-shot classes", TileGroupsSection.ZERO_SHOT::fill),
          Step.EXPLAIN, new Kind("What the model attends to", ExplanationSection::fill));

  private Sections() {}

  /** Only this run's steps count: the folder may hold what an earlier run wrote. */
  public static List<Section> of(Findings findings) {
    Run run = findings.run();
    List<Section> sections = new ArrayList<>();
    if (run.model().card() != null
        && !run.settings().parameters().containsKey("model")
        && Files.exists(run.folder().comparison())) {
      sections.add(
          filled("comparison", "Models compared", section -> ComparisonSection.fill(section, run)));
    }
    sections.add(filled("quality", "Slide quality", section -> QualitySection.fill(section, run)));
    for (StatusRow row : run.cohortSteps()) {
      Kind kind = ANALYSES.get(row.step());
      if (kind != null && row.ofWholeCohort()) {
        String id = row.step().toString();
        Path folder =
            row.step() == Step.VALIDATE_ASSAY
                ? run.folder().reads("validation")
                : run.folder().analysis(id);
        sections.add(
            row.ok()
                ? filled(
                    id,
                    kind.title,
                    section -> kind.filler.fill(section.notice(row.message()), findings, folder))
                : without(id, kind.title, row.failed() ? "failed" : "was skipped", row.message()));
      }
    }
    return sections.stream().filter(section -> !section.blocks().isEmpty()).toList();
  }

  private static Section filled(String id, String title, Consumer<Section> filler) {
    Section section = new Section(id, title);
    try {
      filler.accept(section);
      return section;
    } catch (InputException problem) {
      return without(id, title, "cannot be shown", String.valueOf(problem.getMessage()));
    }
  }

  private static Section without(String id, String title, String what, String why) {
    return new Section(id, title)
        .notice("This analysis " + what + (why.isEmpty() ? "." : ": " + why))
        .aside("No call depends on it.");
  }
}
