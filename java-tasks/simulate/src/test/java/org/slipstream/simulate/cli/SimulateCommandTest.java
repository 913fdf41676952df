package org.slipstream.simulate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.testing.CommandRun;

class SimulateCommandTest {
  @TempDir Path folder;

  private static CommandRun simulate(Path output, String flags) {
    Stream<Object> fixed = Stream.of("simulate", "--output", output, "--loci", 4, "--depth", 20);
    return CommandRun.of(
        SimulateMain.CLI, Stream.concat(fixed, Stream.of(flags.split(" "))).toArray());
  }

  @Test
  void writesAValidSamplesheetAndTheTruth() throws IOException {
    simulate(
            folder,
            "--patients 4 --controls 1 --discordant 1 --reads-only 2 --slides-only 1 --purity 0.4")
        .assertSucceeded();
    Cohort cohort = Samplesheet.read(folder.resolve("samplesheet.csv"));
    assertThat(cohort.simulated()).isTrue();
    assertThat(cohort.rows()).hasSize(5);
    assertThat(Files.readAllLines(folder.resolve("truth.csv")))
        .containsExactly(
            "patient,status,slide_status,purity,inputs",
            "patient01,MSI,MSS,0.400,both",
            "patient02,MSS,,0.400,reads",
            "patient03,MSI,,0.400,reads",
            "patient04,MSS,MSS,,slide",
            "control01,MSS,,,control");
  }

  @Test
  void normalsAndTheSlideSignalCanBeLeftOut() throws IOException {
    simulate(folder, "--patients 1 --controls 0 --no-normals --no-slide-signal").assertSucceeded();
    assertThat(folder.resolve("reads").toFile().list())
        .containsExactlyInAnyOrder("patient01.tumor.bam", "patient01.tumor.bam.bai");
    assertThat(Files.readString(folder.resolve("truth.csv"))).contains("patient01,MSI,MSS,");
  }

  @Test
  void morePatientsAndThreadsLeaveEarlierFilesIdenticalButAnotherSeedDoesNot() throws IOException {
    simulate(folder.resolve("one"), "--patients 1 --controls 1 --threads 1").assertSucceeded();
    simulate(folder.resolve("two"), "--patients 2 --controls 2 --threads 3").assertSucceeded();
    simulate(folder.resolve("other"), "--patients 1 --controls 1 --seed 2").assertSucceeded();
    for (String file :
        List.of(
            "reference.fa",
            "reads/patient01.tumor.bam",
            "reads/patient01.normal.bam.bai",
            "reads/control01.bam",
            "slides/patient01.tiff")) {
      Path first = folder.resolve("one").resolve(file);
      assertThat(Files.mismatch(first, folder.resolve("two").resolve(file))).as(file).isNegative();
      assertThat(Files.mismatch(first, folder.resolve("other").resolve(file))).isNotNegative();
    }
  }

  @Test
  void neverOverwritesRealData() throws IOException {
    Files.writeString(folder.resolve("samplesheet.csv"), "mine");
    simulate(folder, "--patients 1").assertRefused("holds no simulated cohort");
    assertThat(folder.toFile().list()).containsExactly("samplesheet.csv");
  }

  @Test
  void reportsEveryBadFlagAtOnce() {
    simulate(folder, "--patients 2 --controls -1 --purity 40 --reads-only 3")
        .assertRefused("--controls must be from 0", "--purity must be", "more than --patients 2");
    assertThat(folder).isEmptyDirectory();
  }
}
