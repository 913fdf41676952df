package org.slipstream.core.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.cli.CoreMain;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SavedForms;

class SamplesheetTest {
  @TempDir Path folder;

  @BeforeEach
  void makeInputs() throws IOException {
    Files.createDirectory(folder.resolve("other"));
    for (String name :
        List.of(
            "a.bam",
            "b.bam",
            "n.bam",
            "other/A.bam",
            "a.svs",
            "b.ome.tiff",
            "m.tif",
            "$(id) x.svs",
            "$HOME.svs",
            "s[1].svs",
            "s[2].svs",
            "s2.svs")) {
      Files.createFile(folder.resolve(name));
    }
    Files.createSymbolicLink(folder.resolve("link.bam"), folder.resolve("a.bam"));
  }

  private Path sheet(String... lines) throws IOException {
    return Files.write(folder.resolve("sheet.csv"), List.of(lines));
  }

  @Test
  void forLearningARowWithoutFeaturesIsLeftOutAndNamed() throws IOException {
    Path sheet = sheet("patient,features", "a,m.tif", "b,NA", "c,gone.h5");
    Cohort cohort = Samplesheet.readLeavingOut(sheet);
    assertThat(cohort.byPatient()).containsOnlyKeys("a");
    assertThat(cohort.warnings())
        .containsExactly(
            "Row 3 (b) is left out: it names no input",
            "Row 4 (c) is left out: gone.h5 does not exist");
    assertThatThrownBy(() -> Samplesheet.read(sheet)).hasMessageContaining("2 problems");
  }

  @Test
  void aSignedAddressIsNamedByItsFileAlone() throws IOException {
    Path sheet = sheet("patient,slide", "a,https://host.example/s/a.svs?token=x/y.bam");
    assertThat(Samplesheet.read(sheet).rows().get(0).slide().id()).isEqualTo("a");
  }

  @Test
  void joinsAPatientsRowsAndKeepsIdentifiersAsText() throws IOException {
    Cohort cohort =
        Samplesheet.read(
            sheet(
                "patient,tumor,normal,slide,label,site",
                "007,a.bam,,,,Leeds",
                "007,,n.bam,a.svs,dMMR,",
                "7,b.bam,,,NA,"));
    assertThat(cohort.byPatient().keySet()).containsExactly("007", "7");
    CohortRow first = cohort.rows().get(0);
    assertThat(first.label()).isEqualTo(MsiStatus.MSI);
    assertThat(first.normal().path()).isEqualTo(folder.resolve("n.bam"));
    assertThat(cohort.rows().get(1).site()).isEqualTo("Leeds");
    assertThat(cohort.rows().get(2).label()).isNull();
    assertThat(cohort.simulated()).isFalse();

    cohort.write(folder.resolve("cohort.json"));
    assertThat(Cohort.read(folder.resolve("cohort.json"))).isEqualTo(cohort);
  }

  @Test
  void reportsEveryProblemAtOnceAndWritesNothing() throws IOException {
    Path sheet =
        sheet(
            "patient,tumor,label",
            "p1,gone.bam,",
            "p2,a.bam,MSS",
            "",
            "p2,a.bam,MSS",
            "p3,b.bam,maybe");
    Path output = folder.resolve("cohort.json");
    CommandRun.of(CoreMain.CLI, "validate", "--input", sheet, "--output", output)
        .assertRefused(
            "3 problems",
            "sheet.csv, row 2: tumor \"gone.bam\" does not exist",
            "row 5: tumor \"a.bam\" is a duplicate of the tumor in row 3",
            "row 6: label \"maybe\" is not a known status");
    assertThat(output).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "patient,tumor,label/p,a.bam,MSI/p,b.bam,MSS|row 3: patient \"p\" has a conflicting label in row 2",
        "patient,slide,split/p,a.svs,train/p,s2.svs,test|conflicting split",
        "patient,tumor/p,a.bam/q,link.bam|duplicate of the tumor in row 2",
        "patient,tumor,normal/p,a.bam,a.bam|duplicate of the tumor",
        "patient,tumor,normal/p,a.bam,n.bam/q,b.bam,n.bam|duplicate of the normal",
        "patient,tumor,control,label/p,a.bam,yes,MSI|is a control",
        "patient,tumor,control/p,a.bam,perhaps|neither true nor false",
        "patient,tumor,slide/p,a.svs,a.bam|is not a BAM or CRAM",
        "patient,slide,mpp/p,a.svs,500|not a plausible",
        "patient,slide,time,event/p,a.svs,3,|both time and event",
        "patient,slide,lable/p,a.svs,MSI|rename it to label",
        "patient,slide/p,|names no input",
        "patient,slide/,a.svs|patient is empty",
        "patient,slide|no rows",
        "patient,slide/p1,a.svs/P1,s2.svs|row 3: patient \"P1\" is ambiguous",
        "patient,slide,site/p,a.svs,Leeds/q,s2.svs,LEEDS|an earlier row has \"Leeds\"",
        "name,slide/p,a.svs|no column patient",
        "patient,file/p,a.svs|needs one of the columns",
        "patient,slide/p,$HOME.svs|cannot be staged",
        "patient,slide/p,s[2].svs|cannot be staged"
      })
  void refuses(String lines, String message) {
    assertThatThrownBy(() -> Samplesheet.read(sheet(lines.split("/"))))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "MSI-H,MSI",
    "msi_high,MSI",
    "1,MSI",
    "MSI-L,MSS",
    "pMMR,MSS",
    "0,MSS",
    "-1,MSS",
    "1E+00,MSI",
    "\u22121.0,MSS"
  })
  void readsLabels(String cell, MsiStatus status) throws IOException {
    assertThat(
            Samplesheet.read(sheet("patient,slide,label", "p,a.svs," + cell)).rows().get(0).label())
        .isEqualTo(status);
  }

  @Test
  void takesHs2pAndMimsiListsAsTheyAre() throws IOException {
    CohortRow slide =
        Samplesheet.read(sheet("wsi_path,mask_path", "b.ome.tiff,m.tif")).rows().get(0);
    assertThat(slide.patient()).isEqualTo("b");
    assertThat(slide.mask().given()).isEqualTo("m.tif");

    Cohort cases =
        Samplesheet.read(
            sheet("Tumor_ID\tTumor_Bam\tNormal_Bam\tNormal_ID\tLabel", "T1\ta.bam\tn.bam"));
    assertThat(cases.rows().get(0).patient()).isEqualTo("T1");
    assertThat(cases.rows().get(0).normal().id()).isEqualTo("n");
    assertThat(cases.warnings()).singleElement().asString().contains("Normal_ID");
  }

  @Test
  void idsAreSafeAndDistinctEvenWhereCaseIsNot() throws IOException {
    List<CohortRow> rows =
        Samplesheet.read(
                sheet("patient,tumor,slide", "../p,a.bam,$(id) x.svs", "q,other\\A.bam,s[1].svs"))
            .rows();
    assertThat(rows.get(0).tumor().id()).isEqualTo("a");
    assertThat(rows.get(1).tumor().id()).matches("A-[0-9a-f]{10}");
    assertThat(rows.get(0).slide().id()).matches("id_x-[0-9a-f]{10}");
  }

  @Test
  void relativePathsFollowASamplesheetIntoAnObjectStore() throws IOException {
    Cohort cohort = Samplesheet.read(sheet("patient,tumor", "p,reads/x.bam"), "s3://bucket/study");
    assertThat(cohort.rows().get(0).tumor().location()).isEqualTo("s3://bucket/study/reads/x.bam");
  }

  @Test
  void savedFormsGiveTheCleanCohort() throws IOException {
    String csv =
        "patient,tumor,slide,mpp,label,control,time,event\nMüller,a.bam,a.svs,0.25,1,,365.5,1\n007,b.bam,,,-1,1,,\n";
    var clean =
        SavedForms.withHeader(folder, csv)
            .readAlikeAndFuzzed(
                file ->
                    Samplesheet.read(file).rows().stream()
                        .map(
                            row ->
                                Arrays.asList(
                                    row.patient(),
                                    row.tumor() != null,
                                    row.mpp(),
                                    row.label(),
                                    row.control(),
                                    row.time(),
                                    row.event()))
                        .toList());
    assertThat(clean)
        .containsExactly(
            List.of("Müller", true, 0.25, MsiStatus.MSI, false, 365.5, true),
            Arrays.asList("007", true, null, MsiStatus.MSS, true, null, null));
  }
}
