package org.slipstream.core.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** sarek's CSV files as samplesheets. */
class ReadsColumnsTest {
  private static final String FOLDER = "sarek/preprocessing/recalibrated/";

  @TempDir Path launch;

  @BeforeEach
  void makeSareksResults() throws IOException {
    Files.createDirectories(launch.resolve("sarek/csv"));
    Files.createDirectories(launch.resolve(FOLDER));
    for (String name : List.of("n.cram", "t.cram", "relapse.cram", "t.bam")) {
      Files.createFile(launch.resolve(FOLDER + name));
    }
  }

  private Path sheet(String... lines) throws IOException {
    return Files.write(launch.resolve("sarek/csv/recalibrated.csv"), List.of(lines));
  }

  @Test
  void eachTumourGetsItsPatientsNormalThoughPathsStartWhereSarekWasLaunched() throws IOException {
    Cohort cohort =
        Samplesheet.read(
            sheet(
                "patient,sex,status,sample,cram,crai",
                "P1,XX,0,n,./" + FOLDER + "n.cram,./" + FOLDER + "n.cram.crai",
                "P1,XX,1,t," + FOLDER + "t.cram,",
                "P1,NA,1,relapse," + launch.resolve(FOLDER + "relapse.cram") + ","));

    assertThat(cohort.rows())
        .filteredOn(row -> row.tumor() != null)
        .map(row -> row.tumor().id() + " " + row.normal().path())
        .containsExactly(
            "t " + launch.resolve(FOLDER + "n.cram"),
            "relapse " + launch.resolve(FOLDER + "n.cram"));
    assertThat(cohort.warnings()).isEmpty();
  }

  @Test
  void withoutAStatusTheReadsAreTumoursAndTheUserIsTold() throws IOException {
    Cohort cohort = Samplesheet.read(sheet("patient,sample,bam", "P1,t," + FOLDER + "t.bam"));
    assertThat(cohort.rows().get(0).tumor().id()).isEqualTo("t");
    assertThat(cohort.warnings()).singleElement().asString().contains("taken for tumours");
  }

  @Test
  void whatHasTwoMeaningsIsRefused() throws IOException {
    Path sheet =
        sheet(
            "patient,status,bam,cram",
            "P1,MSI," + FOLDER + "t.bam,",
            "P2,,," + FOLDER + "n.cram",
            "P3,1,a.bam,a.cram");
    assertThatThrownBy(() -> Samplesheet.read(sheet))
        .hasMessageContainingAll(
            "3 problems",
            "row 2: status \"MSI\"",
            "under label",
            "row 3: status",
            "both bam and cram");
  }

  @Test
  void sareksInputOfUnalignedReadsIsNamedAsThat() throws IOException {
    Path sheet = sheet("patient,sample,lane,fastq_1,fastq_2", "P1,t,1,a.fq.gz,b.fq.gz");
    assertThatThrownBy(() -> Samplesheet.read(sheet)).hasMessageContaining("aligned first");
  }
}
