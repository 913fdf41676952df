package org.slipstream.msi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import htsjdk.samtools.SAMRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.testing.MadeGenome;
import org.slipstream.msi.testing.ReadsWriter;

class CountingOptionsTest {
  private static final MadeGenome GENOME = new MadeGenome(20_000, 2000);
  private static final Locus LOCUS = GENOME.loci().get(1);

  @TempDir Path folder;
  private final ReadsWriter reads = GENOME.newReads("chr1");
  private Path fasta;
  private Path loci;
  private Path out;

  @BeforeEach
  void writeGenome() {
    fasta = GENOME.writeFasta(folder);
    loci = folder.resolve("loci.tsv");
    out = folder.resolve("out");
    new LocusList(List.of(LOCUS), false).write(loci);
  }

  private CommandRun run(Object... args) {
    return CommandRun.of(
        MsiMain.CLI, Stream.concat(Stream.of(args), Stream.of("--output", out)).toArray());
  }

  private CommandRun count(Path file, Object... flags) {
    return run(
        Stream.concat(Stream.of("msi-count", "--reads", file, "--loci", loci), Stream.of(flags))
            .toArray());
  }

  private SampleCounts counts(Path file, Object... flags) {
    count(file, flags).assertSucceeded();
    return CountsFile.read(out);
  }

  private Path bam() {
    return reads.writeBam(folder.resolve("reads.bam"));
  }

  private List<Path> bamAndCram() {
    return List.of(bam(), reads.writeCram(folder.resolve("reads.cram"), fasta));
  }

  @Test
  void mappingQualityLimitsTheDefaultRuleAloneAndIsRecorded() {
    reads.addAcross(LOCUS, 20, 30).setMappingQuality(1);
    reads.addAcross(LOCUS, 15, 30).setMappingQuality(0);
    SampleCounts counts = counts(bam());
    assertThat(counts.fragments().get(0)).hasToString("20=1");
    assertThat(counts.msings().get(0)).hasToString("15=1 20=1");
    assertThat(counts.msisensor().get(0)).hasToString("15=1 20=1");
    assertThat(counts.provenance().minMapq()).isEqualTo(1);
    counts = counts(bam(), "--min-mapq", 0);
    assertThat(counts.fragments().get(0)).hasToString("15=1 20=1");
    assertThat(counts.provenance().minMapq()).isZero();
    assertThat(counts(bam(), "--min-mapq", 2).warnings())
        .singleElement()
        .asString()
        .contains("100%", "--min-mapq 0");
    assertThat(count(bam(), "--min-mapq", -1).err()).contains("from 0 to 255");
  }

  @Test
  void severalSamplesAreNamedAndThenPickedOrPooled() {
    reads.addReadGroup("a1", "Ann");
    reads.addReadGroup("b", "Bo b");
    reads.addReadGroup("a2", "Ann");
    Map.of("a1", 20, "a2", 19, "b", 15)
        .forEach(
            (group, copies) -> {
              SAMRecord read = reads.addAcross(LOCUS, copies, 30);
              read.setAttribute("AB", new short[] {1, 2});
              read.setAttribute("CO", "RGZb");
              read.setAttribute("RG", group);
            });
    for (Path file : bamAndCram()) {
      count(file, "--fasta", fasta).assertRefused("Ann, Bo b", "--sample", "--pool-samples");
      count(file, "--fasta", fasta, "--sample", "Cy").assertRefused("Ann, Bo b", "does not name");
      SampleCounts picked = counts(file, "--fasta", fasta, "--sample", "Ann", "--sample", "Cy");
      assertThat(picked.msings().get(0)).hasToString("19=1 20=1");
      assertThat(picked.provenance().source()).endsWith("(Ann)");
      assertThat(counts(file, "--fasta", fasta, "--pool-samples").fragments().get(0))
          .hasToString("15=1 19=1 20=1");
    }
  }

  @Test
  void equalSignsAreReadFromTheGenomeWithOrWithoutItsIndex() throws IOException {
    reads.add(0, LOCUS.start() - 30, "2S30M3D40M", "TT" + "=".repeat(70));
    reads.add(0, LOCUS.start() - 30, "30M2I40M", "=".repeat(30) + "AA" + "=".repeat(40));
    List<Path> files = bamAndCram();
    Files.delete(folder.resolve("genome.fa.fai"));
    for (Path file : files) {
      assertThat(counts(file, "--fasta", fasta).fragments().get(0)).hasToString("17=1 22=1");
    }
    count(bam()).assertRefused("give = for", "--fasta");
    Path other = Files.writeString(folder.resolve("other.fa"), ">chr1\nACGT\n");
    count(bam(), "--fasta", other).assertRefused("another genome build");
  }

  @Test
  void accessionsNameTheirChromosomes() {
    ReadsWriter refSeq = GENOME.cover(GENOME.newReads("NC_000001.11"), LOCUS);
    Path file = refSeq.writeBam(folder.resolve("refseq.bam"));
    assertThat(counts(file, "--fasta", fasta).fragments().get(0)).hasToString("20=20");
    assertThat(
            Stream.of(
                    "NC_000023.10",
                    "nc_000024",
                    "NC_012920.1",
                    "CM000684.2",
                    "NC_060925.1",
                    "CP068255.2",
                    "gi|224589811|ref|NC_000002.11|",
                    "NC_000067.7")
                .map(Contigs::key))
        .containsExactly("X", "Y", "MT", "22", "1", "X", "2", "NC_000067.7");
  }

  private Path text(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @Test
  void intervalListsCountFromOne() throws IOException {
    // The second locus's last base, and the base after the third.
    String picard = "chr1\t4020\t4020\t+\tx\nchr1\t6021\t6021\t+\ty\n";
    String header = "@HD\tVN:1.6\n" + "@SQ\tSN:chr1\tLN:20000\n".repeat(99);
    for (Path targets :
        List.of(
            text("a.interval_list", header + picard),
            text("renamed.txt", "\ufeff" + header + picard),
            text("bare.interval_list", picard),
            text("a.intervals", "# targets\r\nchr1:4,020-4,020\r\n\r\n1:6021\r\n"),
            text("a.list", "chr1:4020-4020\nchr1:6021-6021"))) {
      run("scan", "--fasta", fasta, "--targets", targets).assertSucceeded();
      assertThat(LocusList.read(out, null).loci()).as("%s", targets).containsExactly(LOCUS);
      assertThat(LocusList.read(targets, fasta).loci()).containsExactly(LOCUS);
    }
    assertThat(LocusList.read(text("whole.intervals", "chr1\n"), fasta).loci())
        .containsAll(GENOME.loci());
    Map.of(
            text("zero.intervals", "chr1:0-5"), "count from 1",
            text("x.intervals", "chr1:5-x"), "is not an interval",
            text("a.sam", "@HD\tVN:1.6\nr\t0\tchr1\t1\t60\t1M\t*\t0\t0\tA\t*"), "is SAM text")
        .forEach(
            (file, cause) ->
                assertThatThrownBy(() -> Region.readBed(file)).hasMessageContaining(cause));
    Mutations.assertReadOrRefused(folder.resolve("a.intervals"), folder, 200, Region::readBed);
  }

  @Test
  void anIntervalListReadsAlikeHoweverItIsSaved() throws IOException {
    assertThat(
            SavedForms.withoutHeader(folder, "chr1:11-22\nchrX:1-5\n").readAlike(Region::readBed))
        .containsExactly(new Region("chr1", 10, 22), new Region("chrX", 0, 5));
  }

  @Test
  void readsAndAGenomeAloneGiveTheCoveredLoci() {
    Locus other = GENOME.loci().get(5);
    int shallow = GENOME.loci().get(3).start();
    GENOME.cover(GENOME.cover(reads, LOCUS), shallow - 50, shallow - 41, 1, 100);
    for (Path file : bamAndCram()) {
      run("msi-count", "--reads", file, "--fasta", fasta).assertSucceeded();
      assertThat(CountsFile.read(out).loci()).containsExactly(LOCUS);
      assertThat(CountsFile.read(out).fragments().get(0)).hasToString("20=20");
    }
    Path second = GENOME.cover(GENOME.newReads("1"), other).writeBam(folder.resolve("b.bam"));
    run("scan", "--fasta", fasta, "--reads", second, bam()).assertSucceeded();
    assertThat(LocusList.read(out, null).loci()).containsExactly(LOCUS, other);
    Path foreign = GENOME.newReads("contig7").writeBam(folder.resolve("c.bam"));
    run("scan", "--fasta", fasta, "--reads", foreign).assertRefused("none of the contigs");
    assertThat(run("msi-count", "--reads", second).err()).contains("--loci, --fasta or both");
  }
}
