package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs that must end early or non-zero, with the reason in plain words. */
class RefusalTest {
  @TempDir Path folder;

  @BeforeEach
  void makeInputs() throws IOException {
    Launcher.jars();
    Files.writeString(folder.resolve("a.svs"), "not a slide");
  }

  @Test
  void aBadSamplesheetListsEveryProblemBeforeAnySampleIsTouched() throws IOException {
    Files.write(
        folder.resolve("sheet.csv"),
        List.of("patient,slide,label", "p1,gone.svs,MSS", "p2,a.svs,sort of", "p2,a.svs,"));
    new Launcher(folder)
        .run("run", "--input", "sheet.csv")
        .assertRefused(
            "sheet.csv, row 2: slide \"gone.svs\" does not exist",
            "row 3: label \"sort of\"",
            "row 4: slide \"a.svs\" is a duplicate");
    assertThat(new Results(folder.resolve("results")).executedTasks()).isEmpty();
  }

  @Test
  void aRunThatStopsAtTilesNeedsNoWeights() throws IOException {
    Launcher offline = new Launcher(folder);
    offline.run("simulate", "--output", "c", "--patients", 1, "--controls", 0).assertSucceeded();
    Files.write(
        folder.resolve("sheet.csv"), List.of("patient,slide", "p1,c/slides/patient01.tiff"));

    offline
        .run("run", "--input", "sheet.csv", "--encoder", "uni", "--stop_after", "tile")
        .assertSucceeded();

    assertThat(folder.resolve("results/slides/patient01/tiles.csv")).isNotEmptyFile();
  }

  @Test
  void everyWrongParameterIsNamedWithItsNearestSpelling() {
    String line =
        "run -profile test --imput sheet.csv --architecture transfromer --msi_threshold 95"
            + " --analyses survival,zero-shot";
    new Launcher(folder)
        .run((Object[]) line.split(" "))
        .assertRefused(
            "did you mean --input?",
            "did you mean transformer?",
            "from 1 to 90",
            "survival needs times",
            "needs an encoder with a text side");
  }

  @Test
  void aRunInWhichEverythingFailsStillReportsButExitsNonZero() throws IOException {
    Files.write(folder.resolve("sheet.csv"), List.of("patient,slide", "p1,a.svs"));
    new Launcher(folder)
        .run("run", "--input", "sheet.csv", "--encoder", "colour-texture")
        .assertRefused("Every input failed");
    assertThat(new Results(folder.resolve("results")).calls("status"))
        .containsEntry("p1", "indeterminate");
  }
}
