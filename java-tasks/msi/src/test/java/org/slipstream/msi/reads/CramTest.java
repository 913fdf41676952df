package org.slipstream.msi.reads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamPairUtil;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.reference.FastaSequenceIndexCreator;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.testing.Mutations;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.testing.ReadsWriter;
import org.slipstream.msi.testing.Samples;

/** Seeded reads of every shape must come out of CRAM as they come out of BAM and out of htsjdk. */
class CramTest {
  private static final int LENGTH = 30_000;
  private static final List<String> CONTIGS = List.of("chr1", "chr2", "chr3");
  private static final int MATE_FLAGS = 0x28;
  private static final Random RANDOM = new Random(Long.getLong("fuzz.seed", 1));
  private static final List<String> GENOME = new ArrayList<>();
  private static final List<Region> REGIONS = new ArrayList<>();

  @TempDir static Path shared;
  private static ReadsWriter reads;
  private static Path bam;
  private static Path fasta;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  private boolean ignoresBareReads;

  @BeforeAll
  static void writeReads() throws IOException {
    StringBuilder text = new StringBuilder();
    StringBuilder dictionary = new StringBuilder("@HD\tVN:1.6\n");
    for (String contig : CONTIGS) {
      String bases = Samples.randomBases(RANDOM, LENGTH, "ACGTacgt".repeat(20) + "N");
      GENOME.add(bases.toUpperCase(Locale.ROOT));
      text.append(">" + contig + "\n" + bases.replaceAll("(.{70})", "$1\n") + "\n");
      dictionary.append("@SQ\tSN:" + contig + "\tLN:" + LENGTH + "\n");
      RANDOM.ints(12, 0, LENGTH).forEach(at -> REGIONS.add(new Region(contig, at, at + 300)));
    }
    fasta = Files.writeString(shared.resolve("genome.fa"), text);
    FastaSequenceIndexCreator.create(fasta, true);
    Files.writeString(shared.resolve("genome.dict"), dictionary);
    reads = new ReadsWriter(LENGTH, CONTIGS.toArray(new String[0]));
    reads.addReadGroup("g", "sample");
    for (int pair = 0; pair < 1500; pair++) {
      addPair(
          "%s:7:%04d:%d%s"
              .formatted(
                  RANDOM.nextBoolean() ? "run" : "A", pair / 9, pair, pair % 7 == 0 ? "#x" : ""),
          pair % 20 == 0 ? 1 : 2 * (pair % 2));
    }
    bam = reads.writeBam(shared.resolve("reads.bam"));
  }

  private static void addPair(String name, int contig) {
    int start = RANDOM.nextInt(LENGTH - 2000);
    SAMRecord first = addRead(contig, start);
    boolean isUnmapped = RANDOM.nextInt(20) == 0;
    SAMRecord second =
        isUnmapped
            ? reads.add(contig, start, "*", Samples.randomBases(RANDOM, 50, "ACGTN"))
            : addRead(contig, start + RANDOM.nextInt(300));
    first.setFlags(0x41 | (RANDOM.nextInt(9) == 0 ? AlignedRead.DUPLICATE : 0));
    second.setFlags(0x81 | (isUnmapped ? AlignedRead.UNMAPPED : AlignedRead.REVERSE));
    second.setMappingQuality(isUnmapped ? 0 : RANDOM.nextInt(255));
    if (RANDOM.nextInt(25) == 0) {
      first.setSecondaryAlignment(true);
      first.setReadString("*");
      first.setBaseQualityString("*");
    }
    first.setReadName(name);
    second.setReadName(name);
    SamPairUtil.setMateInfo(first, second, false);
  }

  private static SAMRecord addRead(int contig, int start) {
    StringBuilder cigar = new StringBuilder(RANDOM.nextInt(9) == 0 ? "4H" : "");
    StringBuilder bases = new StringBuilder();
    int position = start;
    for (int parts = 1 + RANDOM.nextInt(4), part = 0; part < parts; part++) {
      char before =
          part == 0 ? "SI---".charAt(RANDOM.nextInt(5)) : "IIDDNP".charAt(RANDOM.nextInt(6));
      int size = 1 + RANDOM.nextInt(before == 'N' ? 200 : 5);
      cigar.append(before == '-' ? "" : size + "" + before);
      bases.append(Samples.randomBases(RANDOM, before == 'S' || before == 'I' ? size : 0, "ACGTN"));
      position += before == 'D' || before == 'N' ? size : 0;
      int matched = 1 + RANDOM.nextInt(90);
      cigar.append(matched).append('M');
      for (int end = position + matched; position < end; position++) {
        boolean differs = RANDOM.nextInt(30) == 0;
        bases.append(
            differs ? "ACGTNR".charAt(RANDOM.nextInt(6)) : GENOME.get(contig).charAt(position));
      }
    }
    SAMRecord read = reads.add(contig, start, cigar.toString(), bases.toString());
    read.setBaseQualityString(Samples.randomBases(RANDOM, bases.length(), "#:F"));
    read.setAttribute(RANDOM.nextBoolean() ? "RG" : "CO", "g");
    read.setAttribute("AS", RANDOM.nextInt(1000));
    return read;
  }

  private static String describe(AlignedRead read) {
    StringBuilder cigar = new StringBuilder();
    for (int i = 0; i < read.cigarSize(); i++) {
      cigar.append(read.cigarLength(i)).append("MIDNSHP=X".charAt(read.cigarOperator(i)));
    }
    return List.of(
            read.start(),
            read.end(),
            read.flags() & ~MATE_FLAGS,
            read.mappingQuality(),
            cigar,
            read.bases())
        .toString();
  }

  private static String describe(SAMRecord read) {
    return List.of(
            read.getAlignmentStart() - 1,
            Math.max(read.getAlignmentStart(), read.getAlignmentEnd()),
            read.getFlags() & ~MATE_FLAGS,
            read.getMappingQuality(),
            read.getCigarString().replace("*", ""),
            read.getReadString().replace("*", ""))
        .toString();
  }

  private List<List<String>> seenIn(Path file, Path genome) {
    return Seen.in(
        file,
        genome,
        REGIONS,
        warnings::add,
        read ->
            ignoresBareReads && read.has(AlignedRead.SECONDARY)
                ? ""
                : describe(read) + read.nameHash());
  }

  private Path samtools(String options) throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(each -> Files.isExecutable(Path.of(each, "samtools"))),
        "samtools is not installed");
    Path cram = folder.resolve("reads.cram");
    ProcessBuilder command =
        new ProcessBuilder(
            "samtools",
            "view",
            "--write-index",
            "-O",
            "cram," + options,
            "-T",
            "" + fasta,
            "-o",
            "" + cram,
            "" + bam);
    // Without this, samtools may look for a reference on the web.
    command.environment().put("REF_PATH", folder.toString());
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return cram;
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1", "3.0", "3.1"})
  void everyProfileOfSamtoolsGivesTheReadsOfTheBam(String version) throws Exception {
    // Version 2.1 cannot say that a read has no bases.
    ignoresBareReads = version.equals("2.1");
    List<List<String>> expected = seenIn(bam, null);
    assertThat(expected).anyMatch(each -> each != null && each.size() > 20);
    for (String options :
        List.of(
            "fast",
            "normal",
            "small",
            "archive",
            "archive,level=9,use_lzma=1",
            "multi_seq_per_slice=1,seqs_per_slice=700",
            "seqs_per_slice=90,slices_per_container=4",
            "embed_ref=1",
            "no_ref=1")) {
      Path cram = samtools("version=" + version + "," + options);
      Path genome = options.contains("_ref") ? null : fasta;
      assertThat(seenIn(cram, genome)).as(options).isEqualTo(expected);
      Files.delete(folder.resolve("reads.cram.crai"));
      assertThat(seenIn(cram, genome)).as(options + " without an index").isEqualTo(expected);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void htsjdkReadsTheSameFromItsOwnFile() throws IOException {
    Path cram = reads.writeCram(folder.resolve("reads.cram"), fasta);
    // htsjdk loses the CIGAR of a read without bases.
    List<Region> contigs = CONTIGS.stream().map(each -> new Region(each, 0, LENGTH)).toList();
    try (SamReader oracle =
        SamReaderFactory.make()
            .validationStringency(ValidationStringency.SILENT)
            .referenceSequence(fasta)
            .open(cram)) {
      assertThat(
              Seen.in(
                      cram,
                      fasta,
                      contigs,
                      warnings::add,
                      read -> read.has(AlignedRead.SECONDARY) ? "" : describe(read))
                  .stream()
                  .flatMap(List::stream)
                  .toList())
          .hasSize(3000)
          .isEqualTo(
              oracle.iterator().stream()
                  .map(read -> read.isSecondaryAlignment() ? "" : describe(read))
                  .toList());
    }
  }

  @Test
  void matesWhoseNamesWereDroppedStillBelongTogether() throws Exception {
    List<Region> contig = List.of(new Region("chr1", 0, LENGTH));
    List<List<Integer>> firstOfName = new ArrayList<>();
    for (Path file : List.of(bam, samtools("lossy_names=1,seqs_per_slice=500"))) {
      List<Long> names = Seen.in(file, fasta, contig, warnings::add, AlignedRead::nameHash).get(0);
      firstOfName.add(names.stream().map(names::indexOf).toList());
    }
    assertThat(firstOfName.get(1)).isEqualTo(firstOfName.get(0));
  }

  @Test
  void aStaleOrDamagedIndexIsNamedAndChangesNoRead() throws Exception {
    Path index = folder.resolve("reads.cram.crai");
    samtools("seqs_per_slice=100");
    Path stale = Files.move(index, folder.resolve("stale"));
    Path cram = samtools("seqs_per_slice=200");
    byte[] sound = Files.readAllBytes(index);
    Files.move(stale, index, StandardCopyOption.REPLACE_EXISTING);
    List<List<String>> expected = seenIn(bam, null);
    assertThat(seenIn(cram, fasta)).isEqualTo(expected);
    assertThat(warnings).singleElement().asString().contains("reads.cram.crai is stale");
    // samtools cat leaves a second end marker, which changes nothing.
    byte[] bytes = Files.readAllBytes(cram);
    Files.write(
        cram,
        Arrays.copyOfRange(bytes, bytes.length - 38, bytes.length),
        StandardOpenOption.APPEND);
    Files.write(index, sound);
    assertThat(seenIn(cram, fasta)).isEqualTo(expected);
    assertThat(warnings).hasSize(1);
    for (int round = 0; round < 10; round++) {
      byte[] damaged = sound.clone();
      damaged[RANDOM.nextInt(sound.length)]++;
      Files.write(index, damaged);
      assertThat(seenIn(cram, fasta)).isEqualTo(expected);
    }
  }

  /** Version 2.1 has no checksums, and level 0 no compression, so damage reaches the decoder. */
  @ParameterizedTest
  @ValueSource(
      strings = {"version=2.1,level=0", "version=2.1,level=0,multi_seq_per_slice=1", "version=3.1"})
  void damagedFilesAreReadOrRefused(String options) throws Exception {
    Path cram = samtools(options + ",seqs_per_slice=100");
    List<List<String>> expected = seenIn(bam, null);
    Mutations.assertReadOrRefused(
        cram,
        folder,
        50,
        file -> {
          List<List<String>> seen = seenIn(file, fasta);
          assertThat(options.contains("2.1") || seen.equals(expected))
              .as("checksums hold")
              .isTrue();
        });
  }

  private static CramInput bytes(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    return new CramInput(bytes, 0, bytes.length);
  }

  private static List<Integer> decode(String encoding, String bits, int count) throws IOException {
    CramInput core = bytes(bits);
    CramSeries series = new CramSeries(bytes(encoding), id -> core, false);
    List<Integer> values = new ArrayList<>();
    while (values.size() < count) {
      values.add(series.readInt());
    }
    return values;
  }

  /** Today's writers no longer use most of these, but archives hold them. */
  @Test
  void theCodesOfTheCoreBlockAreRead() throws IOException {
    // 0, 10, 110, 111
    assertThat(decode("03 0a 04 09080706 04 01030302", "5b80", 4)).containsExactly(9, 6, 7, 8);
    // 101, 000, less an offset of 1
    assertThat(decode("06 02 01 03", "a0", 2)).containsExactly(4, -1);
    // 0 1, 10 1, 110 01
    assertThat(decode("07 02 00 01", "6e40", 3)).containsExactly(1, 3, 5);
    // 1, 010, 00101
    assertThat(decode("09 01 00", "a280", 3)).containsExactly(1, 2, 5);
    assertThat(decode("01 01 05", "7f 8100 c10000 e1000000 ffffffff0f", 5))
        .containsExactly(127, 256, 1 << 16, 1 << 24, -1);
  }

  @Test
  void anUnusedFieldIsReadOnlyIfItSharesAStream() throws IOException {
    // BF and NS in block 1, TS in block 2, TL in block 3, and a tag of one byte in block 1.
    CramSchema schema =
        new CramSchema(
            bytes(
                "08 01 5444 04 58584300"
                    + "15 04 4246 010101 4e53 010101 5453 010102 544c 010103"
                    + "10 01 e0585843 04 09 03 04 0101 0100 010101"));
    try (CramCodecs codecs = new CramCodecs()) {
      schema.stream(1).assign(new CramBlock(bytes("00 04 01 03 03 070809"), false, codecs));
      schema.stream(3).assign(new CramBlock(bytes("00 04 03 01 01 00"), false, codecs));
      assertThat(schema.templateLength.readInt()).isZero();
      assertThat(schema.mateContig.readInt()).isEqualTo(7);
      schema.skipTags();
      assertThat(schema.flags.readInt()).isEqualTo(9);
    }
  }
}
