package org.slipstream.simulate.reads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import htsjdk.samtools.AlignmentBlock;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.reference.IndexedFastaSequenceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadSimulatorTest {
  private static final Panel PANEL = new Panel(5, 24);
  private static final ReadSimulator TUMOR =
      new ReadSimulator(PANEL, Specimen.tumor(5, "p", true, 0.8, 200));

  @TempDir static Path folder;
  private static List<SAMRecord> reads;

  @BeforeAll
  static void simulate() throws IOException {
    long written = TUMOR.writeBam(folder.resolve("t.bam"), 50);
    try (SamReader reader = open()) {
      reads = reader.iterator().toList();
    }
    assertThat(reads).hasSize((int) written);
  }

  private static SamReader open() {
    return SamReaderFactory.make()
        .validationStringency(ValidationStringency.STRICT)
        .open(folder.resolve("t.bam"));
  }

  @Test
  void theListedRepeatsAndFlanksAreInTheReference() throws IOException {
    PANEL.writeReference(folder.resolve("r.fa"));
    PANEL.writeLoci(folder.resolve("loci.tsv"));
    List<String> lines = Files.readAllLines(folder.resolve("loci.tsv"));
    assertThat(lines).hasSize(25);
    try (var fasta = new IndexedFastaSequenceFile(folder.resolve("r.fa"))) {
      for (String line : lines.subList(1, lines.size())) {
        String[] cells = line.split("\t");
        String expected = cells[8] + cells[7].repeat(Integer.parseInt(cells[4])) + cells[9];
        int first = Integer.parseInt(cells[1]) - 4;
        var found = fasta.getSubsequenceAt(cells[0], first, first + expected.length() - 1);
        assertThat(found.getBaseString()).isEqualTo(expected);
      }
    }
  }

  @Test
  void alignedBasesDifferFromTheReferenceOnlyByRareErrors() {
    long mismatches = 0;
    for (SAMRecord read : reads) {
      byte[] reference = PANEL.bases(read.getReferenceIndex());
      int own = 0;
      for (AlignmentBlock block : read.getAlignmentBlocks()) {
        for (int i = 0; i < block.getLength(); i++) {
          byte base = read.getReadBases()[block.getReadStart() - 1 + i];
          own += base == reference[block.getReferenceStart() - 1 + i] ? 0 : 1;
        }
      }
      assertThat(own).as(read.getSAMString()).isLessThan(5);
      mismatches += own;
    }
    assertThat(mismatches / (100.0 * reads.size())).isBetween(0.001, 0.003);
  }

  @Test
  void theIndexFindsTheSpanningReadsThatTheTruthCounts() throws IOException {
    try (SamReader reader = open()) {
      for (Repeat repeat : PANEL.repeats()) {
        int[] counted = new int[Library.LONGEST_REPEAT + 1];
        try (var near =
            reader.queryOverlapping(repeat.contigName(), repeat.start(), repeat.end())) {
          near.stream()
              .filter(read -> !read.getDuplicateReadFlag())
              .filter(read -> read.getAlignmentStart() - 1 <= repeat.start() - 5)
              .filter(read -> read.getAlignmentEnd() >= repeat.end() + 5)
              .mapToInt(read -> 100 - read.getCigar().getReferenceLength())
              .forEach(gained -> counted[repeat.copies() + gained / repeat.unit().length()]++);
        }
        assertThat(counted).isEqualTo(TUMOR.spanningReads(repeat));
      }
    }
  }

  @Test
  void depthIsAsAskedWithoutTheMarkedDuplicates() {
    double depth =
        PANEL.repeats().stream()
            .mapToLong(repeat -> reads.stream().filter(covering(repeat)).count())
            .average()
            .orElseThrow();
    assertThat(depth).isCloseTo(200, within(25.0));
    long duplicates = reads.stream().filter(SAMRecord::getDuplicateReadFlag).count();
    assertThat((double) duplicates / reads.size()).isBetween(0.02, 0.14);
  }

  private static Predicate<SAMRecord> covering(Repeat repeat) {
    return read ->
        !read.getDuplicateReadFlag()
            && read.getReferenceIndex() == repeat.contig()
            && read.getAlignmentStart() <= repeat.start()
            && read.getAlignmentEnd() >= repeat.start();
  }

  @Test
  void longerHomopolymersStutterMore() {
    Panel panel = new Panel(2, 120);
    ReadSimulator normal = new ReadSimulator(panel, Specimen.normal(2, "n", 200));
    assertThat(modalShare(panel, normal, 10, 13)).isGreaterThan(0.8);
    assertThat(modalShare(panel, normal, 24, 27)).isLessThan(0.5);
  }

  private static double modalShare(Panel panel, ReadSimulator sample, int fewest, int most) {
    return panel.repeats().stream()
        .filter(r -> r.unit().length() == 1 && r.copies() >= fewest && r.copies() <= most)
        .map(sample::spanningReads)
        .mapToDouble(n -> (double) IntStream.of(n).max().orElseThrow() / IntStream.of(n).sum())
        .average()
        .orElseThrow();
  }

  @Test
  void unstableTumoursShortenInProportionToPurityAndStableOnesDoNot() {
    double normal = meanCopies(person -> Specimen.normal(3, person, 100));
    double pure = normal - meanCopies(person -> Specimen.tumor(3, person, true, 1, 100));
    double half = normal - meanCopies(person -> Specimen.tumor(3, person, true, 0.5, 100));
    assertThat(pure).isGreaterThan(0.5);
    assertThat(half / pure).isCloseTo(0.5, within(0.1));
    assertThat(meanCopies(person -> Specimen.tumor(3, person, false, 1, 100)))
        .isCloseTo(normal, within(0.15));
  }

  private static double meanCopies(Function<String, Specimen> specimen) {
    return IntStream.range(0, 20)
        .mapToObj(person -> new ReadSimulator(PANEL, specimen.apply("p" + person)))
        .flatMap(simulator -> PANEL.repeats().stream().map(simulator::spanningReads))
        .mapToDouble(
            n ->
                IntStream.range(0, n.length).mapToDouble(k -> k * n[k]).sum()
                    / IntStream.of(n).sum())
        .average()
        .orElseThrow();
  }
}
