package org.slipstream.msi.loci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.InputException;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.core.testing.SharedData;
import org.slipstream.msi.cli.MsiMain;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.genome.Region;

class LocusListTest {
  private static final Locus LOCUS = new Locus("chr1", 10, "A", 12, "TGGTT", "TTGTA");
  private static final String CLASSIC = "chr1\t10\t1\t0\t12\t943\t1004\tA\tTGGTT\tTTGTA\n";
  private static final String PRO = "chr1\t10\t1\t12\tA\tTGGTT\tTTGTA\t-1\t-1\tPASS\n";
  private static final String GENOME = ">1\nGCATCTGGTTAAAAAAAAAAAATTGTAGCGACTCACACAGTCGATCG\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private LocusList read(String text) throws IOException {
    return LocusList.read(file("loci.tsv", text), null);
  }

  @Test
  void bothLayoutsLoadWithOrWithoutAHeader() throws IOException {
    for (String text :
        List.of(
            CLASSIC,
            ListLayout.CLASSIC.header() + "\n" + CLASSIC,
            CLASSIC.replace('\t', ' ').toLowerCase(Locale.ROOT),
            "My panel\n" + (ListLayout.CLASSIC.header() + "\n" + CLASSIC).repeat(2))) {
      assertThat(read(text)).isEqualTo(new LocusList(List.of(LOCUS), false));
    }
    assertThat(read(PRO)).isEqualTo(new LocusList(List.of(LOCUS), true));
    assertThat(read(ListLayout.PRO.header() + "\n" + PRO).loci()).containsExactly(LOCUS);
  }

  @Test
  void aWrittenListReadsBack() throws IOException {
    for (boolean scanned : new boolean[] {false, true}) {
      Path file = folder.resolve("written.tsv");
      new LocusList(List.of(LOCUS), scanned).write(file);
      assertThat(Files.readString(file)).endsWith(scanned ? PRO : CLASSIC);
      assertThat(LocusList.read(file, null)).isEqualTo(new LocusList(List.of(LOCUS), scanned));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mimsi.impact.b37.list, 1755",
    "msingslw.controls.hg38.txt, 29",
    "msingslw.regions.hg38.txt, 29",
    "msisensor2.hg38.list, 2828"
  })
  void otherToolsListsLoadAsShipped(String name, int loci) {
    assertThat(LocusList.read(SharedData.path("reads/lists/" + name), null).loci()).hasSize(loci);
  }

  @Test
  void bedRegionsBecomeTheRepeatsThatTheyTouchOrMark() throws IOException {
    Path fasta = file("genome.fa", GENOME);
    Path bed = file("loci.bed", "track name=x\nchr1\t15\t17\tname\nchr1\t33\t39\nchr1\t0\t4\n");
    assertThat(LocusList.read(bed, fasta).loci())
        .containsExactly(LOCUS, new Locus("chr1", 33, "CA", 3, "CGACT", "GTCGA"));
    assertThatThrownBy(() -> LocusList.read(bed, null)).hasMessageContaining("--fasta");
  }

  @Test
  void badRowsAreNamed() {
    assertThatThrownBy(() -> read(CLASSIC + CLASSIC.replace("\t10\t", "\tten\t")))
        .hasMessageContainingAll("loci.tsv, row 2", "ten");
    assertThatThrownBy(() -> read(CLASSIC + CLASSIC.replace("TTGTA", "TT?TA")))
        .hasMessageContainingAll("row 2", "TT?TA");
    assertThatThrownBy(() -> read(CLASSIC + CLASSIC.replace("chr1", "#REF!")))
        .hasMessageContainingAll("row 2", "#REF!");
    assertThatThrownBy(() -> read(CLASSIC + PRO)).hasMessageContaining("row 2");
    assertThatThrownBy(() -> read(ListLayout.PRO.header())).hasMessageContaining("holds no loci");
    assertThatThrownBy(() -> read(GENOME)).hasMessageContainingAll("FASTA", "swapped");
  }

  @Test
  void lociOfAnotherBuildAreNoticedInTheGenome() throws IOException {
    try (Reference genome = Reference.open(file("genome.fa", GENOME))) {
      GenomeCheck.requireIn(List.of(LOCUS), genome, warning -> assertThat(warning).isNull());
      for (Locus wrong :
          List.of(
              new Locus("1", 11, "A", 12, "T", "T"),
              new Locus("1", 500, "A", 12, "T", "T"),
              new Locus("2", 10, "A", 12, "T", "T"))) {
        assertThatThrownBy(() -> GenomeCheck.requireIn(List.of(wrong), genome, warning -> {}))
            .hasMessageContaining("another genome build");
      }
    }
  }

  @Test
  void damagedListsAreReadOrRefused() throws IOException {
    Path fasta = file("genome.fa", GENOME);
    for (String text :
        List.of(ListLayout.CLASSIC.header() + "\n" + CLASSIC, PRO + PRO, "1\t10\t22\n")) {
      Mutations.assertReadOrRefused(
          file("valid", text), folder, 150, list -> LocusList.read(list, fasta));
    }
  }

  @Test
  void aDamagedGenomeIndexIsReadOrRefused() throws IOException {
    Path fasta = file("genome.fa", GENOME);
    Path bed = file("loci.bed", "1\t10\t22\n");
    Mutations.assertReadOrRefused(
        file("valid", "1\t47\t3\t47\t48\n"),
        folder,
        200,
        index -> {
          try {
            Mutations.at(folder.resolve("genome.fa.fai"), () -> LocusList.read(bed, fasta))
                .accept(index);
          } catch (InputException refusal) {
            assertThat(refusal).hasMessageContaining("genome.fa");
            throw new InputException(index, "refused with its genome");
          }
        });
  }

  @Test
  void savedFormsGiveTheCleanLociAndRegions() throws IOException {
    for (String row : List.of(CLASSIC, PRO)) {
      String csv = row.replace('\t', ',').replace("chr1", "1");
      String header =
          (row.equals(PRO) ? ListLayout.PRO : ListLayout.CLASSIC).header().replace('\t', ',');
      for (SavedForms forms :
          List.of(
              SavedForms.withoutHeader(folder, csv),
              SavedForms.withHeader(folder, header + "\n" + csv))) {
        var clean = forms.readAlike(file -> LocusList.read(file, null));
        assertThat(clean)
            .isEqualTo(
                new LocusList(
                    List.of(new Locus("1", 10, "A", 12, "TGGTT", "TTGTA")), row.equals(PRO)));
      }
    }
    var regions =
        SavedForms.withoutHeader(folder, "1,10,22,BAT25\nX,0,5,\n")
            .readAlikeAndFuzzed(Region::readBed);
    assertThat(regions).containsExactly(new Region("1", 10, 22), new Region("X", 0, 5));
  }

  @Test
  void aBadFirstRowIsNotTakenForATitle() {
    assertThatThrownBy(() -> read(CLASSIC.replace("\t10\t", "\tNA\t") + CLASSIC))
        .hasMessageContaining("row 1");
    for (String first : List.of("1\t-5\t9", "NA\t5\t9", "#REF!\t5\t9")) {
      assertThatThrownBy(() -> Region.readBed(file("a.bed", first + "\n1\t10\t22")))
          .hasMessageContaining("row 1");
    }
  }

  @Test
  void regionsOnUnknownContigsGetAWarning() throws IOException {
    Path fasta = file("genome.fa", GENOME);
    Path bed = file("loci.bed", "chr1\t10\t22\nchr99\t10\t22\n");
    for (String command : List.of("scan --targets", "msi-check --loci")) {
      String[] words = command.split(" ");
      assertThat(
              CommandRun.of(
                      MsiMain.CLI,
                      words[0],
                      words[1],
                      bed,
                      "--fasta",
                      fasta,
                      "--output",
                      folder.resolve(words[0]))
                  .assertSucceeded()
                  .err())
          .contains("1 regions lie on contigs that genome.fa lacks, such as chr99");
    }
  }
}
