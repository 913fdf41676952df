package org.slipstream.report.cli;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.InputException;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Step;
import org.slipstream.core.testing.Mutations;
import org.slipstream.report.Report;
import org.slipstream.report.page.PicturePlacement;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.StatusRow;
import org.slipstream.report.testing.RunFixture;
import org.slipstream.report.testing.SlideFixture;

/**
 * A damaged file of a run is refused by name, or fails its own input; it never crashes the report.
 */
class DamagedResultsTest {
  @TempDir private static Path folder;
  private static RunFixture run;

  @BeforeAll
  static void makeRun() {
    run =
        new RunFixture(folder.resolve("results"))
            .model(true)
            .parameters(Map.of("baseline", "b.arrow", "stop_after", "evidence"));
    run.row("p", "t", "n", null)
        .called("t", RunFixture.readsCall(MsiStatus.MSS, 1, 200))
        .ok("n", Step.COUNT)
        .ok("t", Step.MIMSI);
    new MimsiCall(MsiStatus.MSI, 0.9, 0.8, 0.9, 0.95, List.of(0.9), 40, 100, "m.model", List.of())
        .write(run.file("reads/t/mimsi.json"));
    SlideFixture.addScored(run, "p", "s", SlideFixture.paint(folder.resolve("s.tif")));
    assertThat(run.report().assertSucceeded().out()).contains("No failures.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pipeline_info/cohort.json",
        "pipeline_info/parameters.json",
        "models/card.json",
        "reads/t/call.json",
        "reads/t/mimsi.json",
        "slides/s/prediction.json",
        "slides/s/evidence/evidence.json"
      })
  void damagedRecordsAreReadOrRefused(String name) throws IOException {
    Path file = run.file(name);
    Path valid = Files.copy(file, folder.resolve("valid"), REPLACE_EXISTING);
    List<Outcome> outcomes = Outcome.read(run.file("outcomes.tsv"));
    try {
      Mutations.assertJsonReadOrRefused(
          valid, folder, Mutations.at(file, () -> report(file, outcomes)));
    } finally {
      Files.copy(valid, file, REPLACE_EXISTING);
    }
  }

  private static void report(Path damaged, List<Outcome> outcomes) {
    Run read = Run.read(run.folder(), outcomes, null);
    for (Patient patient : read.patients()) {
      for (StatusRow step : patient.steps()) {
        if (step.message().contains(damaged.toString())) {
          throw new InputException(step.message());
        }
      }
    }
    Report.write(read, folder.resolve("out"), PicturePlacement.BESIDE, 1);
  }
}
