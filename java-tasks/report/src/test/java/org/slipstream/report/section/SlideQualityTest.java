package org.slipstream.report.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.MSS;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.Step;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.testing.RunFixture;
import org.slipstream.slide.quality.SlideQuality;

class SlideQualityTest {
  @TempDir private Path folder;
  private RunFixture run;

  @BeforeEach
  void reportOnGoodAndBadSlides() {
    run = new RunFixture(folder).model(true).slide("clean", MSS, 0.01).slide("a&b c", MSS, 0.01);
    run.slide("stained", MSS, 0.01);
    run.row("scant", null, null, "s3").ok("s3", Step.SEGMENT);
    run.outcome("s3", Step.TILE, State.FAILED, "s3.svs: is not usable: too little tissue");
    run.row("cut", null, null, "s4").outcome("s4", Step.SEGMENT, State.FAILED, "truncated");
    check("s0", 0, "");
    check("s1", 0.25, "");
    check("s2", 0, "the stain is not H&E");
    check("s3", 0.1, "too little tissue");
    check("s4", 0, "");
    run.report().assertSucceeded();
  }

  @Test
  void anUnusableSlideIsIndeterminateWithItsCauseWhateverTheModelSaid() {
    assertThat(cells("calls.csv", "patient", "status", "slide_probability", "note"))
        .contains(
            "stained|indeterminate||slide: not usable: the stain is not H&E",
            "scant|indeterminate||slide: not usable: too little tissue");
    assertThat(cells("worklist.csv", "patient")).containsExactly("stained", "scant", "cut");
  }

  @Test
  void everySlideHasARowAndAnEarlierRunsFileIsIgnored() {
    assertThat(cells("slides/quality.csv", "slide", "patient", "ink_share", "usable", "cause"))
        .containsExactly(
            "s0|clean|0.000|true|",
            "s1|a&b c|0.250|true|",
            "s2|stained|0.000|false|the stain is not H&E",
            "s3|scant|0.100|false|too little tissue",
            "s4|cut||false|segment failed: truncated");
  }

  @Test
  void theWorstComeFirstAndLeadToTheirPatients() {
    Section.Block table = Sections.of(run.findings()).get(0).blocks().get(1);
    assertThat(table.links())
        .containsExactly(
            "#patient=scant", "#patient=stained", "#patient=a%26b+c", "#patient=clean");
    assertThat(table.rows().get(2)).startsWith("a&b c", "12.00", "25.0%", "–");
  }

  private void check(String id, double ink, String cause) {
    new SlideQuality(12, ink, null, 0, 0, "H&E", "", 0.5, cause.isEmpty(), cause, List.of())
        .write(run.folder().slideFolder(id).quality());
  }

  private List<String> cells(String table, String... columns) {
    return TableReader.requiring(columns).read(run.file(table)).stream()
        .map(row -> String.join("|", List.of(columns).stream().map(row::text).toList()))
        .toList();
  }
}
