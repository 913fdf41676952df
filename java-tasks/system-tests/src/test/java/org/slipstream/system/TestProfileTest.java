package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.io.Json;
import org.slipstream.core.table.Row;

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

  /** Resumes the first run into another folder, with short trainings by way of ext.args. */
  private static Results resume(String outdir, String parameters) throws IOException {
    Files.writeString(
        folder.resolve("quick.config"),
        """
        process {
            withName: 'TRAIN_FOLD|TRAIN|SURVIVAL' { ext.args = '--inner-folds 2 --epochs 7' }
            withName: 'ZERO_SHOT' { ext.args = '--examples 1' }
            withName: 'EXPLAIN' { ext.args = '--patients 1' }
        }
        """);
    // A bare -resume would take the latest run, which may be another test's.
    String session = Files.readAllLines(folder.resolve(".nextflow/history")).get(0).split("\t")[5];
    String line = "run -profile test -resume " + session + " -c quick.config --outdir " + outdir;
    new Launcher(folder).run((Object[]) (line + " " + parameters).split(" ")).assertSucceeded();
    Results resumed = new Results(folder.resolve(outdir));
    assertThat(resumed.status("failed")).map(Row::cells).isEmpty();
    assertThat(resumed.status("skipped")).map(Row::cells).isEmpty();
    assertThat(resumed.calls("reads_status")).isEqualTo(truth);
    return resumed;
  }

  @Test
  void aComparisonAndAnalysesAreAddedWithoutTouchingASlideAgain() throws IOException {
    Results added = resume("added", "--analyses mag,clusters --architecture compact,amil_nn");

    assertThat(added.column("models/comparison.csv", "architecture"))
        .containsExactlyInAnyOrder("compact", "amil_nn");
    assertThat(added.column("analyses/mag/metrics.csv", "method")).contains("counting", "mag");
    assertThat(added.folder().resolve("analyses/clusters/composition.csv")).isNotEmptyFile();
    assertThat(added.executedTasks())
        .noneMatch(task -> task.matches("(COUNT_READS|SEGMENT|TILE|EMBED)( .*)?"));
    assertThat(added.column("models/history.csv", "epoch")).contains("6").doesNotContain("8");
  }

  @Test
  void theOtherAnalysesRunBesideASecondEncoderAndAClinicalTable() throws IOException {
    Path text = TextEncoder.write(folder.resolve("tiny"));
    List<String> clinical = new ArrayList<>(List.of("case,months,died"));
    truth.keySet().stream()
        .sorted()
        .forEach(patient -> clinical.add(patient + "," + clinical.size() + ",1"));
    Files.write(folder.resolve("clinical.csv"), clinical);

    Results other =
        resume(
            "other",
            "--analyses survival,zero-shot,explain,tile-model --weights tiny --folds 2"
                + (" --encoder colour-texture," + folder.relativize(text))
                + " --clinical clinical.csv --id_column case --time_column months --event_column died");

    assertThat(other.column("models/comparison.csv", "encoder"))
        .containsExactlyInAnyOrder("colour-texture", "tiny-text");
    assertThat(
            List.of(
                "survival/metrics.csv",
                "zero-shot/composition.csv",
                "explain/patients.csv",
                "tile-model/scores.csv"))
        .allSatisfy(
            name -> assertThat(other.folder().resolve("analyses/" + name)).isNotEmptyFile());
    assertThat(other.executedTasks())
        .filteredOn(task -> task.matches("(SEGMENT|TILE|EMBED) .*"))
        // A new --weights may hold any encoder's, so both embed; only the new geometry is tiled.
        .containsExactlyInAnyOrder(
            "TILE (patient01 and 11 more, tiles-224px-0.5um)",
            "EMBED (patient01 and 11 more, colour-texture)",
            "EMBED (patient01 and 11 more, tiny-text)");
  }

  @Test
  void inputsOnAWebServerArriveWithTheirCompanions() throws IOException {
    List<String> companions =
        List.of("m/Slidedat.ini", "m/Index.dat", "m/Data0000.dat", "_v 1_/stack1/frame_t.ets");
    for (String name :
        Stream.concat(companions.stream(), Stream.of("m.mrxs", "v 1.vsi")).toList()) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "INDEXFILE = Index.dat\r\nFILE_0 = Data0000.dat\r\n");
    }
    Files.write(
        folder.resolve("web.csv"),
        List.of(
            "patient,status,bam,slide,features",
            "a,1,results/simulated/reads/patient01.tumor.bam,results/simulated/slides/patient01.tiff,",
            "a,0,results/simulated/reads/patient01.normal.bam,,",
            "b,,,,results/slides/patient02/colour-texture.features.arrow",
            "m,,,m.mrxs,",
            "v,,,v 1.vsi,"));

    Files.write(
        folder.resolve("targets.bed"),
        Files.readAllLines(folder.resolve("results/simulated/reference.fa.fai")).stream()
            .map(contig -> contig.replaceFirst("\t(\\d+).*", "\t0\t$1"))
            .toList());

    try (WebServer server = new WebServer(folder)) {
      String line =
          "run -work-dir web-work --outdir web --input %s --fasta %s --encoder colour-texture"
              + " --caller msisensor --msi_threshold 12 --keep_duplicates --overlap 0.5"
              + " --targets targets.bed --inputs_per_task 8 --stop_after embed";
      String fasta = server.address("results/simulated/reference.fa");
      new Launcher(folder)
          .run((Object[]) line.formatted(server.address("web.csv"), fasta).split(" "))
          .assertSucceeded();
    }

    Results web = new Results(folder.resolve("web"));
    assertThat(web.calls("reads_status")).containsEntry("a", truth.get("patient01"));
    assertThat(web.executedTasks()).contains("SCAN");
    JsonNode call = Json.readTree(web.folder().resolve("reads/patient01.tumor/call.json"));
    assertThat(call.path("method").asText()).isEqualTo("msisensor");
    assertThat(call.path("threshold").asDouble()).isEqualTo(12);
    assertThat(web.column("slides/patient01/tiles.csv", "x"))
        .hasSizeGreaterThan(2 * results.column("slides/patient01/tiles.csv", "x").size());
    assertThat(web.folder().resolve("slides/colour-texture/imported.features.arrow")).exists();
    // These two hold no pixels, so what their task was given shows that they came whole.
    assertThat(web.status("failed")).map(row -> row.text("patient")).containsExactly("m", "v");
    try (Stream<Path> files = Files.walk(folder.resolve("web-work"))) {
      assertThat(files.filter(Files::isRegularFile).map(Path::toString))
          .map(path -> path.replaceFirst(".*/inputs/[^/]+/", ""))
          .containsAll(companions)
          .contains("patient01.tumor.bam.bai", "reference/reference.fa.fai");
    }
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
