package org.slipstream.core.draft;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.cli.CoreMain;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.testing.CommandRun;

class SamplesheetCommandTest {
  @TempDir private Path folder;

  @Test
  void pairsByNameAndListsWhatItCouldNot() throws IOException {
    create(
        "reads/p1.tumor.bam",
        "reads/p1.tumor.bam.bai",
        "reads/p1.normal.bam",
        "reads/p10_T.sorted.cram",
        "reads/p3-N.bam",
        "reads/control01.bam",
        "reads/p4_R1.fastq.gz",
        "reads/._p1.tumor.bam",
        "slides/P1_HE.svs",
        "slides/p2.ndpi",
        "slides/p2_mask.tif",
        "slides/notes.txt");
    String said = draft().assertSucceeded().out();
    assertThat(sheet())
        .containsExactly(
            "patient,tumor,normal,control,slide,mask",
            "control01,reads/control01.bam,,true,,",
            "p1,reads/p1.tumor.bam,reads/p1.normal.bam,,slides/P1_HE.svs,",
            "p10,reads/p10_T.sorted.cram,,,,",
            "p2,,,,slides/p2.ndpi,slides/p2_mask.tif",
            "p3,,reads/p3-N.bam,,,");
    assertThat(said)
        .contains(
            "no slide for p10",
            "no tumour reads for p2",
            "p3-N.bam: a normal without a tumour",
            "fastq.gz: must first be aligned",
            "5 patients");
  }

  @Test
  void pairsByTcgaBarcodeAndItsSampleType() throws IOException {
    create(
        "a/C484.TCGA-AA-3514-01A-02D-1554-10.3_gdc_realn.bam",
            "b/TCGA-AA-3514-10A-01D-1554-10_Illumina.bam",
        "c/TCGA-AA-3514-01Z-00-DX1.9e135da2.svs", "d/TCGA-AA-3514-01Z-00-DX2.77aa.svs",
        "e/TCGA-AA-3514-11A-01-TS1.1234.svs", "f/TCGA-AA-3514-01A.rna_seq.genomic.bam");
    assertThat(draft().assertSucceeded().out()).contains("normal tissue", "RNA reads");
    assertThat(sheet())
        .containsExactly(
            "patient,tumor,normal,slide",
            "TCGA-AA-3514,a/C484.TCGA-AA-3514-01A-02D-1554-10.3_gdc_realn.bam,b/TCGA-AA-3514-10A-01D-1554-10_Illumina.bam,c/TCGA-AA-3514-01Z-00-DX1.9e135da2.svs",
            "TCGA-AA-3514,,,d/TCGA-AA-3514-01Z-00-DX2.77aa.svs");
  }

  @Test
  void foldersCanNameThePatientOrTheRole() throws IOException {
    create(
        "007/tumor.bam",
        "007/normal.bam",
        "007/slide1.svs",
        "007/slide2.svs",
        "tumours/x.bam",
        "normals/x.bam",
        "x/1.dcm",
        "x/2.dcm");
    draft().assertSucceeded();
    assertThat(sheet())
        .containsExactly(
            "patient,tumor,normal,slide",
            "007,007/tumor.bam,007/normal.bam,007/slide1.svs",
            "007,,,007/slide2.svs",
            "x,tumours/x.bam,normals/x.bam,x");
  }

  @Test
  void aRoleLetterCountsOnlyBesideItsPartner() throws IOException {
    create("P01T.bam", "P01N.bam", "12N.bam", "T1.bam", "N-12.bam", "MD-7.bam");
    draft().assertSucceeded();
    assertThat(sheet())
        .containsExactly(
            "patient,tumor,normal",
            "12N,12N.bam,",
            "MD-7,MD-7.bam,",
            "N-12,N-12.bam,",
            "P01,P01T.bam,P01N.bam",
            "T1,T1.bam,");
  }

  @Test
  void doubtsAreToldNotHidden() throws IOException {
    create(
        "p1.bam",
        "p1.cram",
        "p1_blockA.svs",
        "p12.svs",
        "p2.tumor.bam",
        "p2.normal1.bam",
        "p2.normal2.bam",
        "p9_mask.png");
    Files.createSymbolicLink(folder.resolve("z.svs"), folder.resolve("p12.svs"));
    Files.createSymbolicLink(folder.resolve("dangling.bam"), folder.resolve("gone"));
    Files.createSymbolicLink(folder.resolve("loop"), folder);
    assertThat(draft().assertSucceeded().out())
        .contains(
            "p1_blockA.svs: taken as p1's",
            "p1.cram: has the same name as",
            "one of several normals of p2",
            "no slide has its name",
            "z.svs: is the same file as",
            "dangling.bam: cannot be read");
    assertThat(sheet())
        .containsExactly(
            "patient,tumor,slide", "p1,p1.bam,p1_blockA.svs", "p12,,p12.svs", "p2,p2.tumor.bam,");
  }

  @Test
  void severalTumoursOfOneNameAreAGuess() throws IOException {
    create("CRC-T-01.bam", "CRC-T-02.bam");
    assertThat(draft().assertSucceeded().out())
        .contains("CRC-T-02.bam: taken as one more of CRC's");
  }

  @Test
  void aPatternNamesThePatient() throws IOException {
    create("run7-S12-lane1.bam", "scan_S12.svs", "other.svs");
    assertThat(draft("--pattern", "(S\\d+)").assertSucceeded().out())
        .contains("other.svs: does not match");
    assertThat(sheet())
        .containsExactly("patient,tumor,slide", "S12,run7-S12-lane1.bam,scan_S12.svs");
    draft("--force", "--pattern", "S\\d+").assertRefused("parentheses");
    draft("--force", "--pattern", "(").assertRefused("not a regular expression");
  }

  @Test
  void awkwardNamesStayThemselves() throws IOException {
    List<String> names = List.of("<script>", "=1+1", "a b", "007", "$(id)", "~", "a,\"b\"", "#1");
    for (String name : names) {
      create(name + ".bam", name + ".svs");
    }
    draft().assertSucceeded();
    assertThat(Samplesheet.read(folder.resolve("sheet.csv")).rows())
        .allMatch(row -> row.tumor() != null && row.slide() != null)
        .extracting(CohortRow::patient)
        .containsExactlyInAnyOrderElementsOf(names);
  }

  @Test
  void refusesToOverwriteOrToWriteNothing() throws IOException {
    draft().assertRefused("found no usable");
    create("p.bam");
    Files.writeString(folder.resolve("sheet.csv"), "edited by hand");
    draft().assertRefused("--force");
    assertThat(sheet()).containsExactly("edited by hand");
    CommandRun.of(
            CoreMain.CLI,
            "samplesheet",
            folder.resolve("absent"),
            "--output",
            folder.resolve("new.csv"))
        .assertRefused("no such folder");
  }

  @Test
  void anyNamesGiveAValidSamplesheetAndNoFileGoesUnmentioned() throws IOException {
    String[] words = {
      "p1",
      "P1",
      "p2",
      "7T",
      "7N",
      "tumor",
      "normal",
      "control",
      "ctrl2",
      "T",
      "N",
      "he",
      "mask",
      "slide1",
      "TCGA-AA-0001",
      "11A",
      "=",
      " "
    };
    String[] endings = {".bam", ".bam", ".cram", ".svs", ".tif", ".h5", ".geojson"};
    Random random = new Random(5);
    for (int round = 0; round < 60; round++) {
      Path root = Files.createDirectory(folder.resolve("round" + round));
      List<String> names = new ArrayList<>(List.of("anchor.bam"));
      for (int file = 0; file < 12; file++) {
        List<String> chosen =
            random.ints(1 + random.nextInt(3), 0, words.length).mapToObj(i -> words[i]).toList();
        names.add(
            String.join("._-".substring(file % 3, file % 3 + 1), chosen)
                + endings[random.nextInt(endings.length)]);
      }
      for (String name : names) {
        Files.writeString(root.resolve(name), "");
      }
      Path sheet = root.resolve("sheet.csv");
      String said =
          CommandRun.of(CoreMain.CLI, "samplesheet", root, "--output", sheet)
              .assertSucceeded()
              .out();
      String listed = Samplesheet.read(sheet).rows().toString();
      assertThat(names).allMatch(name -> (listed + said).contains("/" + name));
    }
  }

  private void create(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }

  private CommandRun draft(Object... flags) {
    Stream<Object> fixed =
        Stream.of("samplesheet", folder, "--output", folder.resolve("sheet.csv"));
    return CommandRun.of(CoreMain.CLI, Stream.concat(fixed, Stream.of(flags)).toArray());
  }

  private List<String> sheet() throws IOException {
    return Files.readAllLines(folder.resolve("sheet.csv"));
  }

  @Test
  void findsAQptiff() throws IOException {
    create("slides/p1.qptiff");
    draft().assertSucceeded();
    assertThat(sheet()).containsExactly("patient,slide", "p1,slides/p1.qptiff");
  }
}
