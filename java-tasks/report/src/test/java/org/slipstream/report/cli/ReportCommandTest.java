package org.slipstream.report.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.INDETERMINATE;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;
import static org.slipstream.report.testing.RunFixture.readsCall;
import static org.slipstream.report.testing.RunFixture.slideCall;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.Step;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.report.testing.RunFixture;

class ReportCommandTest {
  @TempDir private Path folder;
  private RunFixture run;

  @BeforeEach
  void startRun() {
    run = new RunFixture(folder.resolve("results"));
  }

  @Test
  void writesOneCallForEachPatient() throws IOException {
    run.model(true).reads("both", MSI, 61.256).slide("both", MSI, 0.91234);
    run.reads("reads", MSS, 2).slide("slide", MSS, 0.05);
    run.reads("clash", MSS, 4).slide("clash", MSI, 0.8);
    run.reads("thin", INDETERMINATE, 0).slide("thin", MSI, 0.7);
    CommandRun command = run.report().assertSucceeded();

    assertThat(Files.readAllLines(run.file("calls.csv")))
        .containsExactly(
            "patient,status,reads_status,reads_score,reads_loci,slide_status,slide_probability,discordant,note,basis,slide_ruled_out",
            "both,MSI,MSI,61.26,50,MSI,0.9123,false,,both,false",
            "reads,MSS,MSS,2.00,50,,,false,,reads,",
            "slide,MSS,,,,MSS,0.0500,false,\"predicted from the slide, not confirmed by sequencing\",slide,true",
            "clash,MSS,MSS,4.00,50,MSI,0.8000,true,\"sequencing says MSS, the slide MSI\",reads,false",
            "thin,MSI,indeterminate,,2,MSI,0.7000,false,\"predicted from the slide, not confirmed by sequencing; reads: only 2 loci are covered\",slide,false");
    assertThat(run.file("pipeline_info/summary.txt")).content().isEqualTo(command.out());
    assertThat(command.out().lines())
        .startsWith("5 patients: 2 MSI, 3 MSS, 0 indeterminate; 1 discordant")
        .endsWith("No failures.", "Report: " + run.file("report.html"));
    assertThat(run.file("report.html"))
        .content()
        .doesNotContain("is simulated", "was simulated", "trainee");
  }

  @Test
  void aStableCallSaysBelowWhichPurityItCouldMissMsi() {
    ReadsCall call =
        new ReadsCall(
            MSS,
            "slipstream",
            0.0,
            0.0,
            5.0,
            20,
            50,
            0,
            Map.of(),
            200,
            Map.of(),
            List.of(),
            List.of(),
            "Compared with the genome.",
            0.15,
            List.of());
    run.reads("p", call).report().assertSucceeded();
    assertThat(run.file("report.html"))
        .content()
        .contains("could miss MSI if less than 15% of", "Compared with the genome.");
  }

  @Test
  void listsEveryStepThatWasDue() throws IOException {
    run.model(true);
    run.row("cut", "t1", "n1", null)
        .outcome("t1", Step.COUNT, State.FAILED, "truncated")
        .ok("n1", Step.COUNT);
    run.row("cut", "t2", "n1", null).ok("t2", Step.COUNT);
    run.row("blank", null, null, "t1")
        .ok("t1", Step.SEGMENT)
        .outcome("t1", Step.TILE, State.FAILED, "no tissue");
    String summary = run.report().assertSucceeded().out();

    assertThat(rows("status.csv"))
        .containsExactly(
            "cut,t1.bam,count,failed,truncated",
            "cut,t1.bam,call,skipped,count failed",
            "cut,n1.bam,count,ok,",
            "cut,t2.bam,count,ok,",
            "cut,t2.bam,call,failed,the task ended without a result; see the run's log",
            "blank,t1.svs,segment,ok,",
            "blank,t1.svs,tile,failed,no tissue",
            "blank,t1.svs,embed,skipped,tile failed",
            "blank,t1.svs,predict,skipped,tile failed",
            "blank,t1.svs,evidence,skipped,tile failed",
            "\"\",cohort,train,ok,");
    assertThat(rows("calls.csv").get(1))
        .isEqualTo(
            "blank,indeterminate,,,,indeterminate,,false,slide: tile failed: no tissue,slide,false");
    assertThat(summary)
        .contains("0 MSS, 2 indeterminate", "3 steps failed", "cut, count: truncated");
  }

  @Test
  void anEarlierRunsResultIsNotUsedAndADamagedOneFailsAlone() throws IOException {
    run.row("stale", "old", null, null).outcome("old", Step.COUNT, State.FAILED, "truncated");
    readsCall(MSS, 1, 200).write(run.folder().readsCall("old"));
    run.row("damaged", "bad", null, null)
        .called("bad", readsCall(MSS, 1, 200))
        .reads("fine", MSI, 50);
    Files.writeString(run.folder().readsCall("bad"), "{\"format\": \"reads-c");
    run.report().assertSucceeded();

    assertThat(rows("calls.csv").get(0)).startsWith("stale,indeterminate,indeterminate,,");
    assertThat(rows("calls.csv").get(1))
        .startsWith("damaged,indeterminate,")
        .contains("not valid JSON");
    assertThat(rows("calls.csv").get(2)).startsWith("fine,MSI,");
  }

  @Test
  void aCohortStepsFailureExplainsItsInputs() throws IOException {
    run.row("p", "t", null, null).ok("t", Step.COUNT);
    run.outcome(Outcome.COHORT, Step.BASELINE, State.FAILED, "out of memory")
        .ok(Outcome.COHORT, Step.BASELINE);
    run.report().assertSucceeded();
    assertThat(rows("status.csv"))
        .contains(
            "p,t.bam,call,skipped,baseline failed", "\"\",cohort,baseline,failed,out of memory");
  }

  @Test
  void saysWhenDataIsSimulatedAndNoModelCouldBeTrained() throws IOException {
    run.simulated()
        .reads("p", MSI, 50)
        .row("p", null, null, "s")
        .ok("s", Step.SEGMENT, Step.TILE, Step.EMBED);
    run.outcome("s", Step.EVIDENCE, State.SKIPPED, "");
    run.outcome(Outcome.COHORT, Step.TRAIN, State.SKIPPED, "only 1 labelled patient");
    String summary = run.report().assertSucceeded().out();

    String[] statements = {
      "The data is simulated", "No slide model could be trained", "only 1 labelled patient."
    };
    assertThat(summary).contains(statements).contains("No failures.");
    assertThat(run.file("report.html")).content().contains(statements);
    assertThat(rows("calls.csv"))
        .containsExactly(
            "p,MSI,MSI,50.00,50,indeterminate,,false,slide: no slide model could be trained,reads,false");
  }

  @Test
  void aModelNoBetterThanChanceMakesNoCalls() throws IOException {
    run.model(false).slide("only", MSS, 0.01).reads("both", MSS, 1).slide("both", MSI, 0.9);
    assertThat(run.report().assertSucceeded().out())
        .contains("no better than chance", "AUROC 0.48");
    assertThat(run.file("report.html")).content().contains("makes no slide calls");
    assertThat(rows("calls.csv"))
        .containsExactly(
            "only,indeterminate,,,,indeterminate,,false,slide: the slide model is no better than chance,slide,false",
            "both,MSS,MSS,1.00,50,indeterminate,,false,slide: the slide model is no better than chance,reads,false");
  }

  @Test
  void stepsAfterAnEarlyStopAreNotDue() throws IOException {
    run.row("p", "t", null, "s").ok("t", Step.COUNT);
    assertThat(run.report("--stop-after", "count").assertSucceeded().out())
        .contains("stopped after count", "No failures.");
    assertThat(rows("status.csv")).containsExactly("p,t.bam,count,ok,");
    assertThat(rows("worklist.csv")).isEmpty();

    run.called("t", readsCall(MSI, 50, 200)).ok("s", Step.SEGMENT, Step.TILE);
    run.parameters(Map.of("stop_after", "tile", "baseline", "b.arrow")).report().assertSucceeded();
    assertThat(rows("status.csv")).hasSize(4).allMatch(row -> row.contains(",ok,"));
    assertThat(rows("calls.csv"))
        .containsExactly(
            "p,MSI,MSI,50.00,50,indeterminate,,false,slide: the run stopped after tile,reads,false");
  }

  @Test
  void theWorkListRanksPatientsAndGivesReasons() throws IOException {
    run.model(true)
        .slide("ruled out", MSS, 0.02)
        .slide("doubtful", MSS, 0.3)
        .slide("odd", INDETERMINATE, 0.5);
    run.slide("likely", MSI, 0.7)
        .slide("likelier", MSI, 0.95)
        .reads("thin", readsCall(INDETERMINATE, 0, 4));
    run.slide("thin", slideCall(MSS, 0.3, 5));
    run.reads("shallow", readsCall(MSS, 3, 31)).slide("shallow", slideCall(MSI, 0.9, 12));
    run.reads("puzzle", MSI, 70)
        .slide("puzzle", MSS, 0.2)
        .reads("agreed", MSS, 1)
        .slide("agreed", MSS, 0.2);
    run.row("control", "c", null, null, true, null).called("c", readsCall(MSI, 20.5, 200));
    run.report().assertSucceeded();

    assertThat(rows("worklist.csv"))
        .containsExactly(
            "shallow,review,MSS,0.9000,\"sequencing says MSS, the slide MSI; low depth (median 31×); little tissue (12 tiles)\"",
            "control,review,MSI,,\"called MSI, but the samplesheet says MSS; borderline sequencing score\"",
            "puzzle,review,MSI,0.2000,\"sequencing says MSI, the slide MSS; no technical cause found: check sample identity and tumour content\"",
            "likelier,sequence,MSI,0.9500,the slide suggests MSI (probability 95%)",
            "likely,sequence,MSI,0.7000,the slide suggests MSI (probability 70%)",
            "odd,sequence,indeterminate,0.5000,\"slide: unfamiliar slide, unlike those that trained the model\"",
            "doubtful,sequence,MSS,0.3000,MSI is not ruled out (probability 30%)",
            "thin,resequence,MSS,0.3000,reads: only 2 loci are covered; low depth (median 4×)");
  }

  @Test
  void mimsiIsShownButDoesNotDecide() throws IOException {
    run.row("p", "t", "n", null)
        .called("t", readsCall(MSS, 1, 200))
        .ok("n", Step.COUNT)
        .ok("t", Step.MIMSI);
    new MimsiCall(MSI, 0.8765, 0.8, 0.9, 0.95, List.of(0.8765), 40, 100, "m.model", List.of())
        .write(run.folder().reads("t").resolve(MimsiCall.FILE_NAME));
    run.report().assertSucceeded();
    assertThat(rows("calls.csv").get(0)).startsWith("p,MSS,MSS,");
    assertThat(run.file("report.html")).content().contains("0.8765", "gave a second opinion");
  }

  @Test
  void canBeWrittenAgainFromTheOutdirAloneWithTheSameResult() {
    run.model(true)
        .reads("p", MSI, 50)
        .slide("p", MSS, 0.2)
        .parameters(Map.of("outdir", "s3://bucket/out/"));
    run.report("--threads", 1).assertSucceeded();
    Path again = folder.resolve("again");
    CommandRun second =
        CommandRun.of(
            ReportMain.CLI,
            "report",
            "--results",
            run.folder().root(),
            "--output",
            again,
            "--threads",
            3);
    assertThat(second.assertSucceeded().out()).contains("Report: s3://bucket/out/report.html");
    for (String name :
        List.of("calls.csv", "status.csv", "worklist.csv", "calls.xlsx", "report.html")) {
      assertThat(again.resolve(name)).hasSameBinaryContentAs(run.file(name));
    }
  }

  @Test
  void refusesAFolderThatHoldsNoRun() {
    CommandRun.of(ReportMain.CLI, "report", "--results", folder).assertRefused("no such file");
    run.reads("p", MSI, 50).report("--stop-after", "tiles").assertRefused("--stop-after");
  }

  private List<String> rows(String table) throws IOException {
    return Files.readAllLines(run.file(table)).stream().skip(1).toList();
  }
}
