package org.slipstream.report.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.Step;
import org.slipstream.report.testing.AnalysisFixture;
import org.slipstream.report.testing.RunFixture;

class SectionsTest {
  @TempDir private Path folder;
  private RunFixture run;

  @BeforeEach
  void startRun() {
    run = new RunFixture(folder).model(true);
    run.slide("pictured", MSI, 0.9).slide("other", MSS, 0.1);
    run.reads("pictured", MSI, 50).reads("other", MSS, 1);
    AnalysisFixture.add(run, "s0", "s1");
  }

  @Test
  void eachAnalysisShowsItsOwnFigures() {
    assertThat(run.report().assertSucceeded().out())
        .contains("Analyses: tile-model, mag, survival, clusters, zero-shot, explain");

    assertThat(rows("comparison").get(1))
        .containsExactly(
            "dinov2-small, amil_nn (saved)", "0.88 (0.77 to 0.95)", "−0.03 (−0.09 to 0.02)", "3");
    assertThat(rows("mag"))
        .containsExactly(
            List.of("counting", "0.70 (0.50 to 0.90)", "0.60 (0.30 to 0.80)", "–"),
            List.of("MAg", "0.80 (0.60 to 0.95)", "–", "–"),
            List.of("tile count alone", "–", "–", "–"));
    assertThat(rows("clusters"))
        .containsExactly(
            List.of("cluster 1", "30", "30.0%", "1", "100.0%"),
            List.of("cluster 2", "70", "70.0%", "2", "85.7%"));
    assertThat(section("zero-shot").toString()).contains("MSI, 1 slide", "&lt;b&gt;stroma");
    assertThat(section("survival").toString())
        .contains("no better than chance", "0.55 (0.45 to 0.65)", "lowest risk");
    assertThat(rows("explain")).containsExactly(List.of("pictured", "1", "0.90", "MSI", "–"));
    assertThat(section("explain").toString()).contains("analyses/explain/1-pictured/index.html");
    assertThat(section("tile-model").toString()).contains("% of tiles", "validation");
  }

  @Test
  void aFailedOrDamagedAnalysisSaysSoAndCostsNoCall() throws IOException {
    run.outcome(Outcome.COHORT, Step.CLUSTERS, State.FAILED, "too few tiles");
    run.write("analyses/mag/intervals.csv", "method,spl");
    ModelCard.untrained("Only 2 events.", List.of()).write(run.file("analyses/survival/card.json"));
    assertThat(run.report().assertSucceeded().out()).contains("clusters (failed)");

    assertThat(section("clusters").toString())
        .contains("failed: too few tiles")
        .doesNotContain("cluster 1");
    assertThat(section("mag").toString()).contains("cannot be shown", "intervals.csv");
    assertThat(section("survival").toString()).contains("Only 2 events.");
    assertThat(Files.readAllLines(run.file("calls.csv")).get(1)).startsWith("pictured,MSI,MSI,");
  }

  @Test
  void anAnalysisWithoutAnOutcomeIsExplainedByTheGraphAndAnEarlierRunsIsLeftOut()
      throws IOException {
    run = new RunFixture(folder).model(true).slide("p", MSI, 0.9);
    run.parameters(Map.of("analyses", "mag", "model", "saved.model")).report().assertSucceeded();

    assertThat(Files.readAllLines(run.file("status.csv")))
        .endsWith(
            "\"\",cohort,tile-model,failed,the task ended without a result; see the run's log",
            "\"\",cohort,mag,skipped,tile-model failed");
    assertThat(Sections.of(run.findings()))
        .extracting(Section::id)
        .containsExactly("tile-model", "mag");
  }

  private Section section(String id) {
    return Sections.of(run.findings()).stream()
        .filter(own -> own.id().equals(id))
        .findAny()
        .orElseThrow();
  }

  private List<List<String>> rows(String id) {
    return section(id).blocks().stream().flatMap(block -> block.rows().stream()).toList();
  }
}
