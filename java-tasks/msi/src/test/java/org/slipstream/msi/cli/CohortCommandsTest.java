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
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(picture.toFile())
            .getDocumentElement()
            .getTextContent();
    assertThat(text.split("tumour, 150 reads", -1)).hasSize(12 + 1);
  }

  @Test
  void onePairIsCalledAlthoughItsBaselineIsOnlyItsOwnNormal() {
    row("p", counted("tumor", SAMPLES.unstable("tumor", 0.3)), stable("normal"), false);
    assertThat(run("msi-baseline", results.baseline())).containsExactly("- ok 1 normal at 30 loci");
    assertThat(run("msi-call", folder)).containsExactly("tumor ok MSI against the matched normal");
  }

  @Test
  void aLoneTumourIsCalledAgainstTheReference() {
    row("p", stable("tumor"), null, false);
    assertThat(run("msi-baseline", results.baseline()))
        .singleElement()
        .asString()
        .startsWith("- skipped");
    assertThat(results.baseline()).doesNotExist();
    run("msi-call", folder);
    ReadsCall call = ReadsCall.read(results.readsCall("tumor"));
    assertThat(call.status()).isEqualTo(MsiStatus.MSS);
    assertThat(call.detectionLimit()).isEqualTo(0.4);
    assertThat(call.warnings().toString()).contains("no matched normal or baseline");
  }

  @Test
  void tumoursAloneAreTheirOwnBaselineThoughAThirdAreMsi() {
    for (int i = 0; i < 12; i++) {
      String id = "t" + i;
      row(
          id,
          i % 3 == 0 ? counted(id, SAMPLES.unstable(id, i == 0 ? 0.04 : 0.3)) : stable(id),
          null,
          false);
    }
    assertThat(run("msi-baseline", results.baseline()))
        .containsExactly("- ok 8 stable-looking tumours at 30 loci");
    List<String> calls = run("msi-call", folder);
    for (int i = 0; i < 12; i++) {
      assertThat(calls.get(i))
          .isEqualTo(
              "t%d ok %s stable-looking tumours of the cohort"
                  .formatted(
                      i,
                      i % 3 == 0 ? "MSI against a baseline of 8" : "MSS against a baseline of 7"));
    }
  }

  @Test
  void aCohortThatIsAllMsiIsNoBaseline() {
    for (int i = 0; i < 6; i++) {
      row("p" + i, counted("t" + i, SAMPLES.unstable("t" + i, 0.3)), null, false);
    }
    assertThat(run("msi-baseline", results.baseline()))
        .singleElement()
        .asString()
        .startsWith("- skipped");
    assertThat(run("msi-call", folder))
        .hasSize(6)
        .allMatch(line -> line.contains("ok MSI against the reference"));
  }

  @Test
  void anUnstableControlIsNamedAndLeftOut() {
    for (int i = 0; i < 6; i++) {
      row("p" + i, stable("control" + i), null, true);
    }
    row("m", counted("mislabelled", SAMPLES.unstable("mislabelled", 0.3)), null, true);
    assertThat(run("msi-baseline", results.baseline()))
        .hasSize(2)
        .contains("- ok 6 controls at 30 loci")
        .anyMatch(line -> line.startsWith("mislabelled skipped left out: it is called MSI"));
    CommandRun alone =
        CommandRun.of(
                MsiMain.CLI,
                "msi-baseline",
                results.counts("control0"),
                results.counts("mislabelled"),
                results.counts("control1"),
                "--output",
                results.baseline())
            .assertSucceeded();
    assertThat(alone.err()).contains(results.counts("mislabelled") + " was left out");
    assertThat(alone.out()).contains("baseline of 2 samples");
  }

  @Test
  void tumoursCalledOneByOneAddTheirOutcomesToOneFile() {
    Path outcomes = folder.resolve("batch.tsv");
    stable("a");
    counted("b", SAMPLES.unstable("b", 0.3));
    for (String id : List.of("a", "b")) {
      CommandRun.of(
              MsiMain.CLI,
              "msi-call",
              "--tumor",
              results.counts(id),
              "--control",
              "--outcomes",
              outcomes,
              "--output",
              results.reads(id))
          .assertSucceeded();
    }
    assertThat(Outcome.read(outcomes)).extracting(Outcome::id).containsExactly("a", "b");
    assertThat(Outcome.read(outcomes).get(1).message())
        .startsWith("MSI")
        .contains("should be stable");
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
