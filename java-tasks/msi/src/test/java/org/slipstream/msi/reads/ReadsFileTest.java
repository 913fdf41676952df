package org.slipstream.msi.reads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import htsjdk.samtools.SAMFileHeader.SortOrder;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.reference.FastaSequenceIndexCreator;
import htsjdk.samtools.util.BlockCompressedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.testing.ReadsWriter;
import org.slipstream.msi.testing.Samples;

class ReadsFileTest {
  private static final int LENGTH = 300_000;
  private static final int MARGIN = 7;

  @TempDir static Path shared;
  private static ReadsWriter reads;
  private static Path bam;
  private static Path fasta;
  private static final List<Locus> LOCI = new ArrayList<>();

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  /** Clusters of reads with gaps between them, some reads long, and one contig without any. */
  @BeforeAll
  static void writeReads() throws IOException {
    Random random = new Random(1);
    reads = new ReadsWriter(LENGTH, "chr1", "chr2", "chr3");
    for (int cluster = 0; cluster < 40; cluster++) {
      int contig = 2 * random.nextInt(2);
      int centre = 200 + random.nextInt(LENGTH - 50_000);
      for (int i = 0; i < 150; i++) {
        int length = random.nextInt(400) == 0 ? 40_000 : 60 + random.nextInt(500);
        String cigar = "3S20M2I" + (1 + random.nextInt(9)) + "D" + (length - 25) + "M";
        reads.add(
            contig,
            centre + random.nextInt(2000),
            cigar,
            Samples.randomBases(random, length, "ACGT"));
      }
      for (int i = 0; i < 8; i++) {
        int start = centre + random.nextInt(i < 5 ? 2500 : 45_000);
        LOCI.add(
            new Locus("" + (1 + random.nextInt(4)), start, "A", 1 + random.nextInt(300), "C", "C"));
      }
    }
    bam = reads.writeBam(shared.resolve("reads.bam"));
    fasta = writeFasta(shared.resolve("genome.fa"), 1, LENGTH);
  }

  private static Path writeFasta(Path file, int seed, int length) throws IOException {
    StringBuilder text = new StringBuilder();
    StringBuilder dictionary = new StringBuilder("@HD\tVN:1.6\n");
    for (int contig = 1; contig <= 3; contig++) {
      text.append(
          ">chr" + contig + "\n" + Samples.randomBases(new Random(seed), length, "ACGT") + "\n");
      dictionary.append("@SQ\tSN:chr" + contig + "\tLN:" + length + "\n");
    }
    FastaSequenceIndexCreator.create(Files.writeString(file, text), true);
    Files.writeString(Path.of(file.toString().replace(".fa", ".dict")), dictionary);
    return file;
  }

  private static List<List<String>> expected(ReadsWriter writer, List<Locus> loci) {
    List<SAMRecord> sorted = writer.sorted();
    List<String> described = sorted.stream().map(ReadsFileTest::describe).toList();
    List<List<String>> all = new ArrayList<>();
    for (Locus locus : loci) {
      List<String> overlapping = new ArrayList<>();
      for (int i = 0; i < sorted.size(); i++) {
        SAMRecord read = sorted.get(i);
        if (read.getAlignmentStart() - 1 < locus.end() + MARGIN
            && read.getAlignmentEnd() > locus.start() - MARGIN
            && read.getContig().equals("chr" + locus.contig())) {
          overlapping.add(described.get(i));
        }
      }
      all.add(overlapping.isEmpty() ? null : overlapping);
    }
    return all;
  }

  private static String describe(SAMRecord read) {
    return List.of(
            read.getAlignmentStart() - 1,
            read.getAlignmentEnd(),
            read.getMappingQuality(),
            read.getCigarString(),
            read.getReadString().hashCode())
        .toString();
  }

  private static String describe(AlignedRead read) {
    StringBuilder cigar = new StringBuilder();
    for (int i = 0; i < read.cigarSize(); i++) {
      cigar.append(read.cigarLength(i)).append("MIDNSHP=X???????".charAt(read.cigarOperator(i)));
    }
    return List.of(read.start(), read.end(), read.mappingQuality(), cigar, read.bases().hashCode())
        .toString();
  }

  private List<List<String>> collect(Path file, Path genome, List<Locus> loci, int threads) {
    try (ReadsFile open = ReadsFile.open(file, genome, warnings::add)) {
      return open.collect(
          loci,
          MARGIN,
          threads,
          locus ->
              new LocusCollector<List<String>>() {
                private final List<String> seen = new ArrayList<>();

                @Override
                public void add(AlignedRead read) {
                  seen.add(describe(read));
                }

                @Override
                public List<String> finish() {
                  return seen;
                }
              });
    }
  }

  private List<List<String>> collect(Path file) {
    return collect(file, null, LOCI, 2);
  }

  @Test
  void everyLocusGetsItsReadsInFileOrderAtAnyThreadCount() {
    List<List<String>> expected = expected(reads, LOCI);
    assertThat(expected).containsNull().anyMatch(each -> each != null && each.size() > 20);
    assertThat(collect(bam, fasta, LOCI, 1)).isEqualTo(expected);
    assertThat(collect(bam, null, LOCI, 5)).isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aMissingIndexIsBuiltWithoutWritingBesideTheInput() throws IOException {
    Path copy = Files.copy(bam, folder.resolve("copy.bam"));
    assertThat(collect(copy)).isEqualTo(expected(reads, LOCI));
    assertThat(folder.toFile().list()).containsExactly("copy.bam");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aStaleIndexIsNoticedByContentAlthoughItIsNewer() throws IOException {
    Path copy = Files.copy(bam, folder.resolve("copy.bam"));
    few().writeBam(folder.resolve("other.bam"));
    Files.move(folder.resolve("other.bai"), folder.resolve("copy.bam.bai"));
    assertThat(collect(copy)).isEqualTo(expected(reads, LOCI));
    assertThat(warnings).singleElement().asString().contains("copy.bam.bai is stale");
  }

  @Test
  void anIndexOfSamtoolsInCsiFormatIsUsed() throws IOException {
    Path indexed = TestFiles.beside(ReadsFileTest.class, "csi.bam");
    List<Locus> loci = new ArrayList<>();
    for (int start = 0; start < 700_000_000; start += 1_000_000) {
      loci.add(new Locus("1", start + 20, "A", 10, "C", "C"));
    }
    List<List<String>> found = collect(indexed, null, loci, 1);
    assertThat(warnings).isEmpty();
    assertThat(found.stream().filter(each -> each != null)).hasSize(70);
    assertThat(found)
        .isEqualTo(collect(Files.copy(indexed, folder.resolve("bare.bam")), null, loci, 1));
  }

  private static ReadsWriter few() {
    ReadsWriter few = new ReadsWriter(LENGTH, "chr1", "chr2", "chr3");
    for (int i = 0; i < 12; i++) {
      few.add(i % 2, 1000 - 20 * i, "30M", ReadsWriter.padding(30));
    }
    return few;
  }

  private static List<Locus> fewLoci() {
    return List.of(new Locus("1", 900, "A", 50, "C", "C"), new Locus("2", 800, "A", 99, "C", "C"));
  }

  @Test
  void cramGivesWhatBamGives() {
    Path cram = reads.writeCram(folder.resolve("reads.cram"), fasta);
    assertThat(collect(cram, fasta, LOCI, 2)).isEqualTo(expected(reads, LOCI));
  }

  @Test
  void cramNamesAMissingOrWrongReferenceAndTruncation() throws IOException {
    ReadsWriter single = new ReadsWriter(LENGTH, "chr1", "chr2", "chr3");
    single.add(0, 900, "30M", ReadsWriter.padding(30));
    Path cram = single.writeCram(folder.resolve("reads.cram"), fasta);
    assertThatThrownBy(() -> collect(cram, null, fewLoci(), 1)).hasMessageContaining("--fasta");
    Path other = writeFasta(folder.resolve("other.fa"), 2, LENGTH);
    assertThatThrownBy(() -> collect(cram, other, fewLoci(), 1))
        .hasMessageContaining("another reference genome");
    Path shorter = writeFasta(folder.resolve("shorter.fa"), 1, 5000);
    assertThatThrownBy(() -> collect(bam, shorter, fewLoci(), 1))
        .hasMessageContaining("another genome build");
    byte[] bytes = Files.readAllBytes(cram);
    Files.write(cram, Arrays.copyOf(bytes, bytes.length - 38));
    assertThatThrownBy(() -> collect(cram, fasta, fewLoci(), 1)).hasMessageContaining("truncated");
  }

  @Test
  void unsortedReadsAreRefusedWhateverTheHeaderSays() {
    for (SortOrder order : List.of(SortOrder.coordinate, SortOrder.unsorted, SortOrder.queryname)) {
      Path file = few().writeAsAdded(folder.resolve(order + ".bam"), order);
      assertThatThrownBy(() -> collect(file)).hasMessageContaining("not sorted by coordinate");
    }
  }

  @Test
  void truncatedAndCorruptedFilesAreRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(bam);
    Path cut = Files.write(folder.resolve("cut.bam"), Arrays.copyOf(bytes, bytes.length / 2));
    assertThatThrownBy(() -> collect(cut)).hasMessageContaining("cut.bam: is truncated");
    bytes[bytes.length / 2] ^= 1;
    Path flipped = Files.write(folder.resolve("flipped.bam"), bytes);
    assertThatThrownBy(() -> collect(flipped)).hasMessageContaining("flipped.bam: is damaged");
  }

  @Test
  void aCigarTooLongForItsFieldIsReadFromItsTag() {
    ReadsWriter writer = new ReadsWriter(LENGTH, "chr1");
    writer.add(0, 100, "1M1D".repeat(33_000) + "1M", "A".repeat(33_001));
    Path file = writer.writeBam(folder.resolve("long.bam"));
    assertThat(collect(file, null, fewLoci(), 1)).isEqualTo(expected(writer, fewLoci()));
  }

  @Test
  void positionsMapIntoTheReadAcrossClipsAndGaps() {
    ReadsWriter writer = new ReadsWriter(LENGTH, "chr1");
    writer.add(0, 100, "5S10M2I10M4D10M6S", "A".repeat(43));
    assertThat(
            Seen.in(
                writer.writeBam(folder.resolve("one.bam")),
                null,
                List.of(new Region("1", 0, 200)),
                warnings::add,
                read ->
                    IntStream.of(97, 100, 110, 120, 122, 124, 136)
                        .map(read::offsetOf)
                        .boxed()
                        .toList()))
        .containsExactly(List.of(List.of(2, 5, 17, 27, 27, 27, 39)));
  }

  @Test
  void zlibStandsInForLibdeflate() {
    Deflater deflater = new Deflater(6, true);
    deflater.setInput(new byte[] {1, 2, 3});
    deflater.finish();
    byte[] packed = new byte[64];
    int length = deflater.deflate(packed);
    try (BlockInflater zlib = new BlockInflater.Zlib(new Inflater(true))) {
      byte[] out = new byte[5];
      assertThat(zlib.inflate(packed, 0, length, out, 1, 3)).isTrue();
      assertThat(out).containsExactly(0, 1, 2, 3, 0);
      assertThat(zlib.inflate(packed, 0, length, out, 0, 4)).isFalse();
    }
  }

  @Test
  void damagedRecordsAreReadOrRefused() throws IOException {
    Path valid = few().writeBam(folder.resolve("few.bam"));
    Mutations.assertReadOrRefused(valid, folder, 100, file -> collect(file, null, fewLoci(), 1));
    Path inflated = folder.resolve("inflated");
    try (InputStream in = InputFiles.open(valid)) {
      Files.copy(in, inflated);
    }
    Mutations.assertReadOrRefused(
        inflated, folder, 400, file -> collect(compressed(file), null, fewLoci(), 1));
  }

  private static Path compressed(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      try (OutputStream out =
          new BlockCompressedOutputStream(Files.newOutputStream(file), file, 1)) {
        out.write(bytes);
      }
      return file;
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  @Test
  void damagedCramIsReadOrRefused() throws IOException {
    Path valid = few().writeCram(folder.resolve("few.cram"), fasta);
    Mutations.assertReadOrRefused(valid, folder, 60, file -> collect(file, fasta, fewLoci(), 1));
  }

  @Test
  void anIndexThatIsCutShortIsReplaced() throws IOException {
    ReadsWriter few = few();
    Path file = few.writeBam(folder.resolve("few.bam"));
    Path index =
        Files.move(
            folder.resolve("few.bai"),
            folder.resolve("few.bam.bai"),
            StandardCopyOption.ATOMIC_MOVE);
    byte[] bytes = Files.readAllBytes(index);
    for (int length = 0; length < bytes.length; length += 3) {
      Files.write(index, Arrays.copyOf(bytes, length));
      assertThat(collect(file, null, fewLoci(), 1)).isEqualTo(expected(few, fewLoci()));
    }
  }

  @Test
  void aDamagedIndexNeverChangesTheReadsSilently() throws IOException {
    ReadsWriter few = few();
    Path file = few.writeBam(folder.resolve("few.bam"));
    byte[] bytes = Files.readAllBytes(folder.resolve("few.bai"));
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      Files.write(folder.resolve("few.bai"), damaged);
      assertThat(collect(file, null, fewLoci(), 1)).isEqualTo(expected(few, fewLoci()));
    }
  }

  @Test
  void damagedIndexesAreReadOrSetAside() throws IOException {
    few().writeBam(folder.resolve("few.bam"));
    Path csi = folder.resolve("inflated.csi");
    try (InputStream in = InputFiles.open(TestFiles.beside(ReadsFileTest.class, "csi.bam.csi"))) {
      Files.copy(in, csi);
    }
    for (var index : Map.of(folder.resolve("few.bai"), 3, csi, 1).entrySet()) {
      assertThat(BamIndexFile.read(index.getKey(), index.getValue())).isPresent();
      Mutations.assertReadOrRefused(
          index.getKey(),
          folder,
          300,
          file ->
              BamIndexFile.read(file, index.getValue())
                  .orElseThrow(() -> new InputException(file, "is set aside")));
    }
  }
}
