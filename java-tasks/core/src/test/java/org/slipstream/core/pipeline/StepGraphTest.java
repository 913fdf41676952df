package org.slipstream.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.Step;

class StepGraphTest {
  private static final InputFile TUMOR = new InputFile("t", "t.bam", "/t.bam");
  private static final InputFile NORMAL = new InputFile("n", "n.bam", "/n.bam");
  private static final InputFile SLIDE = new InputFile("t", "t.svs", "/t.svs");
  private static final CohortRow ROW =
      new CohortRow(
          2, "p", TUMOR, NORMAL, false, SLIDE, null, null, null, null, null, null, null, null);
  private static final Cohort COHORT = new Cohort(List.of(ROW), false, List.of());

  @Test
  void aWholeRunTakesEachInputThroughItsOwnSteps() {
    StepGraph graph = new StepGraph(Map.of("seed", "1"), null);
    assertThat(graph.due(ROW, TUMOR)).hasToString("[count, call]");
    assertThat(graph.due(ROW, NORMAL)).hasToString("[count]");
    assertThat(graph.due(ROW, SLIDE)).hasToString("[segment, tile, embed, predict, evidence]");
    assertThat(graph.due(COHORT)).hasToString("[baseline, train]");
  }

  @Test
  void whatIsGivenIsNotMade() {
    assertThat(new StepGraph(Map.of("baseline", "b", "model", "m"), null).due(COHORT)).isEmpty();
  }

  @Test
  void stoppingAfterCallKeepsAllOfTheReadsSteps() {
    assertThat(new StepGraph(Map.of("mimsi_model", "m"), Step.CALL).steps())
        .hasToString("[count, baseline, call, mimsi, validate-assay]");
  }

  @Test
  void anAnalysisBringsThoseThatItNeedsAndRunsOnceItsNeedsAreMet() {
    assertThat(new StepGraph(Map.of("analyses", "mag,explain"), Step.EMBED).due(COHORT))
        .hasToString("[baseline, tile-model, mag]");
    assertThat(new StepGraph(Map.of("analyses", "explain", "model", "m"), Step.EMBED).steps())
        .contains(Step.EXPLAIN);
    assertThat(new StepGraph(Map.of("analyses", "mag"), Step.TILE).steps())
        .noneMatch(Step::isAnalysis);
  }
}
