package org.slipstream.msi.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.loci.ScanSettings;
import org.slipstream.msi.testing.MadeGenome;
import org.slipstream.msi.testing.ReadsWriter;

class WholeGenomeTest {
  private static final int LENGTH = 4_800_000;
  private static final MadeGenome GENOME = new MadeGenome(LENGTH, 1100);

  @TempDir static Path folder;
  private static Path fasta;
  private static Path bam;

  /** Long reads cover a genome with few records. */
  @BeforeAll
  static void writeGenome() {
    fasta = GENOME.writeFasta(folder);
    bam =
        GENOME
            .cover(GENOME.newReads("chr1"), 0, LENGTH, 250, 2800)
            .writeBam(folder.resolve("genome.bam"));
  }

  private static ReadCounter counter(int threads) {
    return new ReadCounter(new LocusList(GENOME.loci(), true), null, false, threads);
  }

  @Test
  void countingStopsWhenTheQuestionIsSettledWithTheFullCountsHistograms() {
    List<Integer> asked = new ArrayList<>();
    SampleCounts part =
        counter(3).countUntil(bam, soFar -> asked.add(soFar.loci().size()) && asked.size() == 2);
    assertThat(asked.get(0)).isBetween(500, 560);
    assertThat(part.loci()).hasSizeBetween(1500, 1560);
    assertThat(part.provenance().isPartial()).isTrue();
    assertThat(counter(1).countUntil(bam, soFar -> soFar.loci().size() > 1000).loci())
        .isEqualTo(part.loci());

    SampleCounts whole = counter(2).countUntil(bam, soFar -> false);
    assertThat(whole.loci()).isEqualTo(GENOME.loci());
    assertThat(whole.provenance().isPartial()).isFalse();
    LocusIndex index = new LocusIndex(whole.loci());
    for (int i = 0; i < part.loci().size(); i++) {
      assertThat(part.fragments().get(i))
          .isEqualTo(whole.fragments().get(index.indexOf(part.loci().get(i))));
    }
  }

  @Test
  void anExomeIsNeverCutShort() {
    ReadsWriter reads = GENOME.newReads("chr1");
    GENOME.loci().forEach(each -> GENOME.cover(reads, each.start() - 9, each.start() - 5, 1, 40));
    SampleCounts counts =
        counter(2).countUntil(reads.writeBam(folder.resolve("exome.bam")), soFar -> true);
    assertThat(counts.loci()).isEqualTo(GENOME.loci());
  }

  /** A sparse file of GRCh38's lengths, which holds nothing but CAT25 and so cannot be scanned. */
  @Test
  void aMarkerIsListedWithoutScanningWhatNoReadCovers() throws IOException {
    int length = 248_956_422;
    Path sparse = folder.resolve("sparse.fa");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.writeBytes(">chr7\n");
      file.seek(6 + 143_306_249 - 400);
      file.writeBytes(GENOME.bases(0, 399) + "G" + "T".repeat(25) + "G" + GENOME.bases(0, 399));
    }
    String lengths = "\t%d\t6\t%<d\t%<d\n".formatted(length);
    Files.writeString(folder.resolve("sparse.fa.fai"), "chr7" + lengths + "chr1" + lengths);
    Path none = new ReadsWriter(length, "chr1", "chr7").writeBam(folder.resolve("none.bam"));
    List<String> warnings = new ArrayList<>();
    assertThat(
            new CoveredLoci(sparse, ScanSettings.DEFAULT, false, 2)
                .find(List.of(none), warnings::add)
                .loci())
        .extracting(Locus::name)
        .containsExactly("chr7:143306249");
    assertThat(warnings).singleElement().asString().contains("covers no microsatellite");
  }

  private static List<Locus> covered(boolean allLoci, int threads) {
    return new CoveredLoci(fasta, new ScanSettings(20, 1, 5, 5), allLoci, threads)
        .find(List.of(bam), warning -> {})
        .loci();
  }

  @Test
  void onlyEnoughOfAGenomeIsScannedUnlessAllIsAskedFor() {
    List<Locus> all = covered(true, 2);
    // The ends are too shallow.
    assertThat(all).isEqualTo(GENOME.loci().subList(2, GENOME.loci().size() - 1));
    List<Locus> enough = covered(false, 1);
    assertThat(enough).hasSizeBetween(2500, all.size() - 400).isEqualTo(covered(false, 3));
    assertThat(new HashSet<>(all).containsAll(enough)).isTrue();
  }
}
