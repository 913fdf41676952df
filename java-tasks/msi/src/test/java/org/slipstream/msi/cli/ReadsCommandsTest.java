package org.slipstream.msi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.msings.BamLists;
import org.slipstream.msi.testing.ReadsWriter;
import org.slipstream.msi.testing.Samples;

class ReadsCommandsTest {
  private static final List<Locus> LOCI = IntStream.range(0, 3).mapToObj(Samples::locus).toList();

  @TempDir Path folder;
  private Path loci;
  private Path out;

  @BeforeEach
  void writeLoci() {
    loci = folder.resolve("loci.tsv");
    out = folder.resolve("out");
    new LocusList(LOCI, false).write(loci);
  }

  private static CommandRun run(Object... args) {
    return CommandRun.of(MsiMain.CLI, args);
  }

  /** Sixty reads at each of the first loci, spread evenly over the lengths. */
  private Path bam(String name, int covered, int... lengths) {
    ReadsWriter reads = new ReadsWriter(10_000, "chr1");
    for (Locus locus : LOCI.subList(0, covered)) {
      IntStream.range(0, 60).forEach(i -> reads.addAcross(locus, lengths[i % lengths.length], 30));
    }
    return reads.writeBam(folder.resolve(name));
  }

  private Path text(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @Test
  void msingsBuildsControlsAndScoresSamples() throws IOException {
    Path controls =
        text("controls.txt", bam("a b.bam", 2, 20) + "\n" + bam("c.bam", 2, 20, 19) + "\nc.bam\n");
    bam("msi.bam", 3, 20, 19, 17, 16);
    bam("mss.bam", 3, 20, 19, 18);
    bam("none.bam", 0);
    Path samples = text("samples.txt", "msi.bam one\nmss.bam 007\nnone.bam =1+1\n");
    Path built = folder.resolve("built.tsv");
    run("msings", "-c", controls, "-r", loci, "-b", built, "-s", samples, "-o", out)
        .assertSucceeded();
    assertThat(Files.readAllLines(built).get(1)).endsWith("GGTCC\t1.5\t0.5");
    assertThat(Files.readAllLines(built).get(3)).endsWith("GGTCC\tNA\tNA");
    String scores = "sample\tscore\none\t100.0\n007\t0.0\n'=1+1\tNA\n";
    assertThat(out).hasContent(scores);
    Files.delete(out);
    run("msings", "--prebuilt", built, "--samples", samples, "--output", out).assertSucceeded();
    assertThat(out).hasContent(scores);
    run("msings", "-p", built, "-s", samples, "-o", out, "-d", 61).assertSucceeded();
    assertThat(out).content().contains("one\tNA");
  }

  @Test
  void msingsRefusesWhatMsingslwLetsPass() throws IOException {
    Path controls = text("controls.txt", bam("a.bam", 3, 20) + "\n");
    bam("b.bam", 0);
    run("msings", "-c", controls, "-b", out).assertRefused("--controls and --regions");
    run("msings", "-c", loci, "-r", controls, "-b", out).assertRefused("holds no loci");
    run("msings", "-c", folder.resolve("a.bam"), "-r", loci, "-b", out)
        .assertRefused("is a BAM file");
    run("msings", "-c", text("empty.txt", "b.bam"), "-r", loci, "-b", out)
        .assertRefused("no control reaches");
    Path twice = text("samples.txt", "a.bam x\nb.bam x\nmissing.bam y\n");
    run("msings", "-c", controls, "-r", loci, "-s", twice, "-o", out)
        .assertRefused("row 2", "already", "row 3");
    run("msings", "-p", loci, "-s", twice, "-o", out).assertRefused("not a built controls file");
    assertThat(out).doesNotExist();
    assertThat(run("msings", "-c", controls, "-r", loci, "-b", out).assertSucceeded().err())
        .contains("one control");
    Mutations.assertReadOrRefused(
        text("valid.txt", "a.bam\tx\nb.bam\ty\n"), folder, 150, BamLists::samples);
  }

  @Test
  void swappedFlagsAreNamedAndNothingIsOverwritten() throws IOException {
    Path bam = bam("a.bam", 3, 20);
    Path fasta = text("genome.fa", ">1\nACGT\n");
    run("msi-count", "--reads", loci, "--loci", bam, "--output", out)
        .assertRefused("is a BAM file", "swapped");
    run("msi-count", "--reads", fasta, "--loci", loci, "--output", out)
        .assertRefused("is a FASTA file", "swapped");
    run("msi-count", "--reads", out, "--loci", loci, "--output", bam)
        .assertRefused("would replace");
    run("msi-count", "--reads", bam, "--loci", loci, "--output", loci)
        .assertRefused("both an input");
    run("scan", "--fasta", loci, "--output", out).assertRefused("reference genome", "swapped");
    run("msi-call", "--tumor", bam, "--baseline", loci, "--output", out).assertRefused("swapped");
    run("msi-call", "--tumor", bam, "--output", out).assertRefused("--loci");
    run("msi-call", "--tumor", bam, "--output", out, "--method", "best")
        .assertRefused("msisensor-pro");
  }

  @Test
  void aBaselineOfReadsAndCountsBringsItsOwnLoci() {
    Path counts = folder.resolve("b.arrow");
    Path baseline = folder.resolve("baseline.arrow");
    run("msi-count", "--reads", bam("b.bam", 3, 20, 20, 20, 19), "--loci", loci, "--output", counts)
        .assertSucceeded();
    run(
            "msi-baseline",
            bam("a.bam", 3, 20, 20, 20, 20, 19),
            counts,
            "--loci",
            loci,
            "--output",
            baseline)
        .assertSucceeded();
    CommandRun call =
        run(
            "msi-call",
            "--tumor",
            bam("t.bam", 3, 20, 14),
            "--baseline",
            baseline,
            "--output",
            out);
    assertThat(call.assertSucceeded().out()).startsWith("MSI: score").contains("a baseline of 2");
    Path checked = folder.resolve("checked.tsv");
    run("msi-check", "--baseline", baseline, "--output", checked).assertSucceeded();
    assertThat(checked).hasSameTextualContentAs(loci);

    new LocusList(List.of(Samples.locus(7)), false).write(loci);
    run("msi-check", "--baseline", baseline, "--loci", loci, "--output", checked)
        .assertRefused("none of the loci");
    Path otherBuild = new ReadsWriter(20_000, "1").writeBam(folder.resolve("other.bam"));
    run("msi-call", "--tumor", otherBuild, "--baseline", baseline, "--output", out)
        .assertRefused("another genome build");
  }

  @Test
  void scanKeepsTheLociOnTargets() throws IOException {
    String repeat = "GATCGT" + "A".repeat(9) + "GCTGAC";
    Path fasta = text("genome.fa", ">chr1\n" + repeat + repeat + "\n>chr2\n" + repeat + "\n");
    Path bed = text("targets.bed", "1\t0\t6\n1\t35\t40\n");
    run("scan", "--fasta", fasta, "--targets", bed, "--layout", "classic", "--output", out)
        .assertSucceeded();
    assertThat(Files.readAllLines(out))
        .hasSize(2)
        .endsWith("chr1\t27\t1\t0\t9\t219\t632\tA\tATCGT\tGCTGA");
    run("scan", "--fasta", fasta, "--targets", text("other.bed", "7\t0\t9\n"), "--output", out)
        .assertRefused("names no contig");
  }

  @Test
  void savedFormsOfBamListsGiveTheCleanSamples() throws IOException {
    Path first = text("a b.bam", "");
    Path second = text("c.bam", "");
    var clean =
        SavedForms.withoutHeader(folder, "a b.bam\nc.bam\n").readAlikeAndFuzzed(BamLists::controls);
    assertThat(clean).containsExactly(first, second);
    var samples =
        SavedForms.withoutHeader(folder, "a b.bam,Müller\nc.bam,007\n")
            .readAlike(BamLists::samples);
    assertThat(samples).isEqualTo(Map.of("Müller", first, "007", second));
    assertThatThrownBy(() -> BamLists.controls(text("typo.txt", "a d.bam\nc.bam")))
        .hasMessageContaining("row 1");
  }
}
