package org.slipstream.msi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.testing.Samples;

class CohortCommandsTest {
  private static final Samples SAMPLES = Samples.USUAL;

  @TempDir Path folder;
  private ResultsFolder results;
  private final List<CohortRow> rows = new ArrayList<>();

  @BeforeEach
  void setUp() {
    results = new ResultsFolder(folder);
  }

  private InputFile counted(String id, SampleCounts counts) {
    if (counts != null) {
      CountsFile.write(results.counts(id), counts);
    }
    return new InputFile(id, id + ".bam", "/absent/" + id + ".bam");
  }

  private InputFile stable(String id) {
    return counted(id, SAMPLES.stable(id));
  }

  private void row(String patient, InputFile tumor, InputFile normal, boolean control) {
    rows.add(
        new CohortRow(
            rows.size() + 2,
            patient,
            tumor,
            normal,
            control,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null));
  }

  private List<String> run(String command, Path output) {
    new Cohort(rows, false, List.of()).write(results.cohort());
    Path outcomes = folder.resolve("outcomes.tsv");
    CommandRun.of(
            MsiMain.CLI, command, "--results", folder, "--output", output, "--outcomes", outcomes)
        .assertSucceeded();
    return Outcome.read(outcomes).stream()
        .map(outcome -> outcome.id() + " " + outcome.state() + " " + outcome.message())
        .toList();
  }

  @Test
  void controlsComeBeforeNormalsAndNobodyMeetsTheirOwnPatientOrReads() throws Exception {
    for (int i = 0; i < 5; i++) {
      row("p" + i, stable("control" + i), null, true);
    }
    row("p0", counted("tumor", SAMPLES.unstable("tumor", 0.3)), stable("normal"), false);
    row("other", counted("copy", SAMPLES.stable("control3")), null, false);
    assertThat(run("msi-baseline", results.baseline()))
        .containsExactly("- ok 5 controls at 30 loci");
    assertThat(run("msi-call", folder))
        .hasSize(7)
        .contains(
            "control1 ok MSS against a baseline of 4",
            "tumor ok MSI against the matched normal and a baseline of 4",
            "copy ok MSS against a baseline of 4");
    assertThat(Files.readAllLines(results.reads("tumor").resolve("loci.csv"))).hasSize(31);
    Path picture = results.reads("tumor").resolve("histograms.svg");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(picture.toFile())
                .getElementsByTagName("g")
                .getLength())
        .isEqualTo(12);
  }

  @Test
  void onePairIsCalledAlthoughItsBaselineIsOnlyItsOwnNormal() {
    row("p", counted("tumor", SAMPLES.unstable("tumor", 0.3)), stable("normal"), false);
    assertThat(run("msi-baseline", results.baseline())).containsExactly("- ok 1 normal at 30 loci");
    assertThat(run("msi-call", folder)).containsExactly("tumor ok MSI against the matched normal");
  }

  @Test
  void withNeitherControlsNorNormalsThereIsNoCall() {
    row("p", stable("tumor"), null, false);
    assertThat(run("msi-baseline", results.baseline()))
        .singleElement()
        .asString()
        .startsWith("- skipped");
    assertThat(results.baseline()).doesNotExist();
    run("msi-call", folder);
    ReadsCall call = ReadsCall.read(results.readsCall("tumor"));
    assertThat(call.status()).isEqualTo(MsiStatus.INDETERMINATE);
    assertThat(call.warnings().get(0)).contains("no matched normal or baseline");
  }

  @Test
  void failedAndDamagedSamplesDoNotStopTheOthers() throws IOException {
    row("c0", stable("control0"), null, true);
    row("c1", stable("damaged"), null, true);
    row("c2", counted("failed", null), null, true);
    row("p", counted("tumor", SAMPLES.unstable("tumor", 0.3)), counted("normal", null), false);
    Files.writeString(results.counts("damaged"), "ARROW1");
    assertThat(run("msi-baseline", results.baseline()).toString())
        .contains("damaged failed", "1 control at");
    assertThat(run("msi-call", folder))
        .hasSize(3)
        .contains("tumor ok MSI against a baseline of 1")
        .anyMatch(line -> line.startsWith("damaged failed"));
    assertThat(ReadsCall.read(results.readsCall("tumor")).warnings().toString())
        .contains("normal could not be counted");
    CommandRun.of(MsiMain.CLI, "msi-call", "--results", folder, "--output", folder)
        .assertRefused("could not be called");
  }
}
