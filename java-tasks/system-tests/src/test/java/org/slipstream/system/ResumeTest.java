package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * One small study over time: it starts with broken files, which are mended, and then grows. It has
 * awkward names throughout, and runs under the strict parser with copy staging into scratch
 * folders.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ResumeTest {
  private static final List<String> COHORT_STEPS =
      List.of(
          "VALIDATE", "TRAIN_FOLD (fold 1)", "TRAIN_FOLD (fold 2)", "TRAIN", "PREDICT", "REPORT");

  @TempDir static Path temporary;
  private static Path study;
  private static Launcher launcher;
  private static Results results;
  private static byte[] wholeBam;
  private static byte[] wholeSlide;

  @BeforeAll
  static void makeStudy() throws IOException {
    Launcher.jars();
    study = Files.createDirectory(temporary.resolve("my study"));
    launcher = new Launcher(study).with("NXF_SYNTAX_PARSER", "v2");
    results = new Results(study.resolve("out dir"));
    launcher
        .run("simulate", "--output", "data", "--patients", 3, "--controls", 4)
        .assertSucceeded();
    Files.move(
        study.resolve("data/slides/patient01.tiff"),
        study.resolve("data/slides/it's $(id) ü.tiff"));
    Files.write(
        study.resolve("data/sheet.csv"),
        List.of(
            "patient;tumor;slide;control",
            "$(touch hacked);reads/patient01.tumor.bam;slides/it's $(id) ü.tiff;",
            "../=1+1 <script>;reads/patient02.tumor.bam;slides/patient02.tiff;",
            "c1;reads/control01.bam;;yes",
            "c2;reads/control02.bam;;yes",
            "c3;reads/control03.bam;;yes",
            "c4;reads/control04.bam;;yes"));
    Files.writeString(
        study.resolve("site.config"), "process.scratch = true\nprocess.stageInMode = 'copy'\n");
    wholeBam = Files.readAllBytes(study.resolve("data/reads/patient02.tumor.bam"));
    wholeSlide = Files.readAllBytes(study.resolve("data/slides/patient02.tiff"));
  }

  private static String resume() {
    return launcher
        .run(
            "run",
            "-resume",
            "-c",
            "site.config",
            "--input",
            "data/sheet.csv",
            "--loci",
            "data/loci.tsv",
            "--encoder",
            "colour-texture",
            "--folds",
            2,
            "--fail_fast",
            "false",
            "--outdir",
            "out dir")
        .assertSucceeded()
        .output();
  }

  private static void assertRanOnlyCohortStepsAnd(String... tasks) {
    assertThat(results.executedTasks())
        .filteredOn(
            task -> !COHORT_STEPS.contains(task) && !task.matches("(CALL_READS|SLIDE_EVIDENCE).*"))
        .containsExactlyInAnyOrder(tasks);
  }

  @Test
  @Order(1)
  void brokenInputsAreListedWhileTheRestFinish() throws IOException {
    Files.write(
        study.resolve("data/reads/patient02.tumor.bam"),
        Arrays.copyOf(wholeBam, wholeBam.length / 2));
    Files.writeString(study.resolve("data/slides/patient02.tiff"), "not a slide");

    assertThat(resume()).contains("failed");

    assertThat(results.status("failed"))
        .extracting(row -> row.text("patient") + " " + row.text("step"))
        .containsExactlyInAnyOrder("../=1+1 <script> count", "../=1+1 <script> segment");
    assertThat(results.status("failed"))
        .anyMatch(row -> row.text("message").matches("patient02.tumor.bam.*truncated.*"));
    assertThat(results.calls("status"))
        .containsEntry("$(touch hacked)", "MSI")
        .containsEntry("../=1+1 <script>", "indeterminate");
    assertThat(results.status("skipped"))
        .anyMatch(
            row -> row.text("step").equals("train") && row.text("message").contains("labelled"));
    try (Stream<Path> files = Files.walk(temporary)) {
      assertThat(files).noneMatch(file -> file.endsWith("hacked"));
    }
  }

  @Test
  @Order(2)
  void onlyFailedSamplesAreTriedAgain() {
    resume();
    assertThat(results.executedTasks())
        .containsExactlyInAnyOrder("COUNT_READS (patient02.tumor)", "SEGMENT (patient02)");
  }

  @Test
  @Order(3)
  void changedFilesAndANewPatientRunOnlyTheirOwnTasks() throws IOException {
    Files.write(study.resolve("data/reads/patient02.tumor.bam"), wholeBam);
    Files.write(study.resolve("data/slides/patient02.tiff"), wholeSlide);
    Files.copy(
        study.resolve("data/reads/patient02.normal.bam"),
        study.resolve("data/reads/patient01.tumor.bam"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.delete(study.resolve("data/reads/patient01.tumor.bam.bai"));
    Files.writeString(
        study.resolve("data/sheet.csv"),
        "007;reads/patient03.tumor.bam;slides/patient03.tiff;\n",
        StandardOpenOption.APPEND);

    resume();

    assertRanOnlyCohortStepsAnd(
        "BUILD_BASELINE",
        "COUNT_READS (patient01.tumor)",
        "COUNT_READS (patient02.tumor)",
        "SEGMENT (patient02)",
        "TILE (patient02)",
        "EMBED (patient02, colour-texture)",
        "COUNT_READS (patient03.tumor)",
        "SEGMENT (patient03)",
        "TILE (patient03)",
        "EMBED (patient03, colour-texture)");
    assertThat(results.status("failed")).isEmpty();
    assertThat(results.calls("status"))
        .containsEntry("$(touch hacked)", "MSS")
        .containsEntry("../=1+1 <script>", "MSS")
        .containsEntry("007", "MSI");
  }

  @Test
  @Order(4)
  void anUnchangedStudyRepeatsNothing() {
    resume();
    assertThat(results.executedTasks()).isEmpty();
  }

  @Test
  @Order(5)
  void changedCodeRepeatsOnlyWhatDependsOnIt() throws IOException {
    Path jars = Files.createDirectory(temporary.resolve("jars"));
    try (Stream<Path> built = Files.list(Launcher.jars())) {
      for (Path jar : built.filter(file -> file.toString().endsWith(".jar")).toList()) {
        Files.copy(jar, jars.resolve(jar.getFileName()));
      }
    }
    try (FileSystem learn = FileSystems.newFileSystem(jars.resolve("slipstream-learn.jar"))) {
      Files.writeString(learn.getPath("changed.txt"), "another build");
    }
    launcher.with("SLIPSTREAM_JARS", jars);

    resume();

    assertThat(results.executedTasks())
        .containsExactlyInAnyOrder("TRAIN_FOLD (fold 1)", "TRAIN_FOLD (fold 2)", "TRAIN", "REPORT");
  }
}
