package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's first command, and the reuse of what it stores. */
class TestProfileTest {
  @TempDir static Path folder;
  private static Results results;
  private static Map<String, String> truth;
  private static String closingLines;

  @BeforeAll
  static void run() {
    Launcher.jars();
    closingLines =
        new Launcher(folder)
            .run("run", "-profile", "test", "--outdir", "results")
            .assertSucceeded()
            .output();
    results = new Results(folder.resolve("results"));
    truth = Results.byPatient(folder.resolve("results/simulated/truth.csv"), "status");
  }

  @Test
  void everySequencingCallIsTheTruth() {
    assertThat(truth).containsValues("MSI", "MSS");
    assertThat(results.calls("reads_status")).isEqualTo(truth);
    assertThat(results.status("failed")).isEmpty();
  }

  @Test
  void sequencingCallsTrainASlideModelThatSeparatesThem() {
    Map<String, String> probabilities = results.calls("slide_probability");
    assertThat(meanOf(probabilities, "MSI")).isGreaterThan(meanOf(probabilities, "MSS") + 0.3);
  }

  private static double meanOf(Map<String, String> probabilities, String status) {
    return truth.keySet().stream()
        .filter(patient -> patient.startsWith("patient") && truth.get(patient).equals(status))
        .mapToDouble(patient -> Double.parseDouble(probabilities.get(patient)))
        .average()
        .orElseThrow();
  }

  @Test
  void theReportSaysThatTheDataIsSimulatedAndTheRunSaysWhereItIs() {
    assertThat(folder.resolve("results/report.html")).content().contains("The data is simulated");
    assertThat(closingLines).contains("MSI", "results/report.html");
  }

  @Test
  void theStoredBaselineAndModelCallNewPatientsFromAReleaseArchive() throws IOException {
    Launcher launcher = new Launcher(folder);
    launcher.run("simulate", "--output", "new", "--patients", 18, "--seed", 1).assertSucceeded();
    Files.write(
        folder.resolve("new/two.csv"),
        List.of(
            "patient,tumor,slide",
            "patient17,reads/patient17.tumor.bam,slides/patient17.tiff",
            "patient18,reads/patient18.tumor.bam,slides/patient18.tiff"));
    launcher.run("package", "--output", "release").assertSucceeded();
    launcher
        .execute(
            List.of(
                "sh",
                "-c",
                "mkdir installed && tar -C installed --strip-components=1 -xf release/*.tar.gz"))
        .assertSucceeded();

    launcher
        .installedAt(folder.resolve("installed"))
        .with("SLIPSTREAM_JARS", null)
        .run(
            "run",
            "--input",
            "new/two.csv",
            "--outdir",
            "applied",
            "--baseline",
            "results/reads/baseline.arrow",
            "--model",
            "results/models/slide.model")
        .assertSucceeded();

    Results applied = new Results(folder.resolve("applied"));
    assertThat(applied.calls("reads_status"))
        .isEqualTo(Map.of("patient17", "MSI", "patient18", "MSS"));
    Map<String, String> probabilities = applied.calls("slide_probability");
    assertThat(Double.parseDouble(probabilities.get("patient17")))
        .isGreaterThan(Double.parseDouble(probabilities.get("patient18")));
    assertThat(applied.executedTasks())
        .noneMatch(task -> task.startsWith("TRAIN") || task.startsWith("BUILD_BASELINE"));
  }
}
