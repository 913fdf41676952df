package org.slipstream.msi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SharedData;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.count.SampleCounts;

/** Compares with what mSINGSlw 0.1.1 and MSIsensor-pro 1.3.0 gave on the same files. */
class ReferenceResultsTest {
  @TempDir Path folder;

  private static Path data(String file) {
    return SharedData.path("reads/" + file);
  }

  private static CommandRun run(Object... args) {
    return CommandRun.of(MsiMain.CLI, args);
  }

  private static List<Row> table(Path file, String column) {
    return TableReader.requiring(column).read(file);
  }

  private SampleCounts count(String reads, String loci, Object... more) {
    Path output = folder.resolve(Path.of(reads).getFileName() + ".arrow");
    List<Object> args =
        new ArrayList<>(
            List.of("msi-count", "--reads", data(reads), "--loci", data(loci), "--output", output));
    args.addAll(List.of(more));
    run(args.toArray()).assertSucceeded();
    return CountsFile.read(output);
  }

  private ReadsCall call(Object... flags) {
    List<Object> args = new ArrayList<>(List.of("msi-call", "--output", folder));
    args.addAll(List.of(flags));
    run(args.toArray()).assertSucceeded();
    return ReadsCall.read(folder.resolve("call.json"));
  }

  @Test
  void scanEqualsMsisensorPro() {
    Path list = folder.resolve("loci.tsv");
    run("scan", "--fasta", data("panel/reference.fa"), "--output", list).assertSucceeded();
    assertThat(list).hasSameBinaryContentAs(data("panel/expected/pro.scan.tsv"));
  }

  @Test
  void msingsWritesTheSameControlsAndScores() {
    Path built = folder.resolve("controls.tsv");
    Path scores = folder.resolve("scores.tsv");
    run("msings", "-c", data("panel/controls.txt"), "-r", data("panel/loci.tsv"), "-b", built)
        .assertSucceeded();
    assertThat(built).hasSameBinaryContentAs(data("panel/expected/msings.controls.tsv"));
    run("msings", "-p", built, "-s", data("panel/samples.txt"), "-o", scores).assertSucceeded();
    assertThat(scores).hasSameBinaryContentAs(data("panel/expected/msings.scores.tsv"));
    for (String controls : List.of("amplicon/controls.txt", "amplicon/controls.chr.txt")) {
      run("msings", "-p", data(controls), "-s", data("amplicon/samples.txt"), "-o", scores)
          .assertSucceeded();
      assertThat(scores).hasSameBinaryContentAs(data("amplicon/expected/msings.scores.tsv"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"panel", "amplicon", "capture"})
  void histogramsEqualMsingslw(String set) {
    Map<String, SampleCounts> samples = new HashMap<>();
    for (Row row : table(data(set + "/expected/msings.histograms.tsv"), "histogram")) {
      String sample = row.text("sample");
      String list = set.equals("capture") ? sample.replace("tumor", "loci") : "loci";
      SampleCounts counts =
          samples.computeIfAbsent(
              sample, unused -> count(set + "/" + sample + ".bam", set + "/" + list + ".tsv"));
      String name = row.text("chromosome") + ":" + row.text("location");
      int locus = counts.loci().stream().map(each -> each.name()).toList().indexOf(name);
      LengthHistogram lengths = counts.msings().get(locus);
      assertThat(lengths).hasToString(row.text("histogram").replace(':', '=').replace(',', ' '));
      assertThat(Peaks.of(lengths, 1)).isEqualTo(row.integer("alleles"));
    }
    assertThat(samples).hasSize(2);
  }

  @Test
  void histogramsEqualMsisensorPro() throws IOException {
    List<String> lines = Files.readAllLines(data("panel/expected/pro.p1.dis.txt"));
    List<SampleCounts> samples =
        List.of(
            count("panel/p1.normal.bam", "panel/loci.tsv"),
            count("panel/p1.tumor.bam", "panel/loci.tsv"));
    assertThat(lines).hasSize(180);
    for (int line = 0; line < lines.size(); line++) {
      if (line % 3 > 0) {
        LengthHistogram lengths = samples.get(line % 3 - 1).msisensor().get(line / 3);
        List<String> counts =
            IntStream.rangeClosed(1, 100).mapToObj(n -> "" + lengths.count(n)).toList();
        assertThat(String.join(" ", counts)).isEqualTo(lines.get(line).substring(3).strip());
      }
    }
  }

  @Test
  void baselineScoresAndLociEqualMsisensorProAndTheDefaultCallIsTheTruth() {
    Path baseline = folder.resolve("baseline.arrow");
    Path exported = folder.resolve("pro.tsv");
    List<Object> args = new ArrayList<>(List.of("msi-baseline", "--loci", data("panel/loci.tsv")));
    args.addAll(List.of("--output", baseline, "--export-msisensor-pro", exported));
    IntStream.rangeClosed(1, 10).forEach(i -> args.add(data("panel/control%02d.bam".formatted(i))));
    run(args.toArray()).assertSucceeded();
    assertThat(exported).hasSameBinaryContentAs(data("panel/expected/pro.baseline.tsv"));

    for (Row row : table(data("panel/expected/pro.scores.tsv"), "percent")) {
      String sample = row.text("sample");
      Path tumor = data("panel/" + sample + ".tumor.bam");
      ReadsCall call =
          row.text("command").equals("pro")
              ? call("--tumor", tumor, "--baseline", baseline)
              : call(
                  "--tumor",
                  tumor,
                  "--baseline",
                  baseline,
                  "--normal",
                  data("panel/" + sample + ".normal.bam"));
      double score =
          call.otherScores().get(row.text("command").equals("pro") ? "msisensor-pro" : "msisensor");
      assertThat(String.format(Locale.ROOT, "%.2f", score)).isEqualTo(row.text("percent"));
      assertThat(call.status()).isEqualTo(sample.matches("p1|p3") ? MsiStatus.MSI : MsiStatus.MSS);
      if (sample.equals("p1") && row.text("command").equals("msi")) {
        assertLociEqual(
            "pro.p1.all.tsv",
            Map.of("pro_p", "pro_p", "pro_q", "pro_q", "threshold", "pro_threshold"));
        assertLociEqual(
            "pro.p1.paired.tsv",
            Map.of("difference", "msisensor_difference", "P_value", "msisensor_p"));
      }
    }
  }

  private void assertLociEqual(String expected, Map<String, String> oursByTheirs) {
    Map<String, Row> ours = new HashMap<>();
    table(folder.resolve("loci.csv"), "contig")
        .forEach(row -> ours.put(row.text("contig") + ":" + row.text("start"), row));
    List<Row> theirs = table(data("panel/expected/" + expected), "location");
    assertThat(theirs).hasSameSizeAs(ours.values());
    for (Row row : theirs) {
      Row own = ours.get(row.text("chromosome") + ":" + row.text("location"));
      oursByTheirs.forEach(
          (their, our) ->
              assertThat(own.number(our))
                  .as(their + " in row " + row.rowNumber())
                  .isCloseTo(row.number(their), within(1e-9 * row.number(their))));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"p1", "p2"})
  void cramGivesTheResultOfBam(String patient) {
    String tumor = "panel/" + patient + ".tumor";
    SampleCounts bam = count(tumor + ".bam", "panel/loci.tsv");
    SampleCounts cram =
        count(tumor + ".cram", "panel/loci.tsv", "--fasta", data("panel/reference.fa"));
    for (int i = 0; i < bam.loci().size(); i++) {
      assertThat(cram.fragments().get(i)).isEqualTo(bam.fragments().get(i));
      assertThat(cram.msings().get(i)).isEqualTo(bam.msings().get(i));
      assertThat(cram.msisensor().get(i)).isEqualTo(bam.msisensor().get(i));
    }
    assertThat(cram.provenance().sketch().sharesReadsWith(bam.provenance().sketch())).isTrue();
  }

  @Test
  void realAmpliconsAreToldApartWhereMsingsScoresBoth100() {
    Path msi = data("amplicon/msi.bam");
    Path mss = data("amplicon/mss.bam");
    Path loci = data("amplicon/loci.tsv");
    assertThat(call("--tumor", msi, "--baseline", data("amplicon/controls.txt")).status())
        .isEqualTo(MsiStatus.MSI);
    ReadsCall stable = call("--tumor", mss, "--baseline", data("amplicon/controls.txt"));
    // Two markers cannot rule MSI out unless stable samples of the assay show their usual lengths.
    assertThat(stable.status()).isEqualTo(MsiStatus.INDETERMINATE);
    assertThat(stable.markers())
        .extracting(marker -> marker.name() + " " + marker.state())
        .containsExactly("NR-21 stable", "NR-22 stable");
    assertThat(stable.otherScores()).containsEntry("msings", 100.0);
    assertThat(stable.warnings().get(0)).contains("2 usable loci are too few");

    assertThat(call("--tumor", msi, "--normal", mss, "--loci", loci).status())
        .isEqualTo(MsiStatus.MSI);
    assertThat(call("--tumor", mss, "--normal", msi, "--loci", loci).warnings().get(0))
        .contains("swapped");

    Path baseline = folder.resolve("baseline.arrow");
    run("msi-baseline", mss, "--loci", loci, "--output", baseline).assertSucceeded();
    assertThat(call("--tumor", msi, "--baseline", baseline).status()).isEqualTo(MsiStatus.MSI);
    assertThat(call("--tumor", mss, "--baseline", baseline).status())
        .isEqualTo(MsiStatus.INDETERMINATE);
  }

  @Test
  void contigSpellingDoesNotMatterButTheBuildDoes() {
    assertThat(count("capture/tumor.b37.bam", "capture/loci.hg19.tsv").msings().get(0))
        .hasToString("9=28 10=80 11=4 12=90 13=3");
    ReadsCall wrong =
        call("--tumor", data("capture/tumor.hg19.bam"), "--loci", data("capture/loci.hg38.tsv"));
    assertThat(wrong.status()).isEqualTo(MsiStatus.INDETERMINATE);
    assertThat(wrong.score()).isNull();
    assertThat(wrong.warnings().toString()).contains("genome build (GRCh37/hg19)");
  }
}
