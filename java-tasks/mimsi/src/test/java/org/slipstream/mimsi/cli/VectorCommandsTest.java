package org.slipstream.mimsi.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMFileWriter;
import htsjdk.samtools.SAMFileWriterFactory;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SAMSequenceRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.mimsi.CaseVectors;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.core.mimsi.Site;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.mimsi.CaseList;
import org.slipstream.msi.mimsi.ReadsCase;
import org.slipstream.msi.mimsi.SiteFinder;
import org.slipstream.msi.mimsi.UsableLoci;

class VectorCommandsTest {
  private static final int REVERSE = 16;
  private static final int DUPLICATE = 1024;

  @TempDir Path folder;
  private Path out;

  private record Read(String contig, int start, String cigar, int flags) {}

  @BeforeEach
  void writeInputs() throws IOException {
    out = folder.resolve("out");
    Files.writeString(
        folder.resolve("loci.tsv"),
        "1\t100\t1\t0\t10\t0\t0\tA\tCCCCC\tGGGGG\nX\t100\t1\t0\t12\t0\t0\tA\tCCCCC\tGGGGG\n");
    writeBam(
        "t.bam",
        1000,
        new Read("chr1", 90, "10M3D20M", REVERSE),
        new Read("chr1", 90, "19M", 0),
        new Read("chr1", 95, "5=1X9=", DUPLICATE),
        new Read("chr1", 98, "4S2M2I20M", 0),
        new Read("chr1", 101, "30M", 0),
        new Read("chrX", 90, "30M", 0));
    writeBam("n.bam", 1000, new Read("chr1", 100, "10M", 0), new Read("chrX", 90, "30M", 0));
  }

  private void writeBam(String name, int contigLength, Read... reads) {
    SAMFileHeader header = new SAMFileHeader();
    header.setSortOrder(SAMFileHeader.SortOrder.coordinate);
    header.addSequence(new SAMSequenceRecord("chr1", contigLength));
    header.addSequence(new SAMSequenceRecord("chrX", 1000));
    try (SAMFileWriter writer =
        new SAMFileWriterFactory()
            .setCreateIndex(true)
            .makeBAMWriter(header, true, folder.resolve(name))) {
      for (Read read : reads) {
        SAMRecord record = new SAMRecord(header);
        record.setReadName("r");
        record.setReferenceName(read.contig());
        record.setAlignmentStart(read.start() + 1);
        record.setCigarString(read.cigar());
        record.setFlags(read.flags());
        record.setMappingQuality(42);
        writer.addAlignment(record);
      }
    }
  }

  private CommandRun vectors(Object... more) {
    Stream<Object> fixed =
        Stream.of(
            "mimsi-vectors",
            "--microsatellites-list",
            folder.resolve("loci.tsv"),
            "--save-location",
            out);
    return CommandRun.of(MimsiMain.CLI, Stream.concat(fixed, Stream.of(more)).toArray());
  }

  private CommandRun pair(String normal, Object... more) {
    Stream<Object> fixed =
        Stream.of("--tumor-bam", folder.resolve("t.bam"), "--normal-bam", folder.resolve(normal));
    return vectors(Stream.concat(fixed, Stream.of(more)).toArray());
  }

  private CaseVectors made() {
    CaseFiles files = CaseFiles.list(out).get(0);
    return CaseVectors.read(files.data(), files.locations());
  }

  private static List<String> described(ReadRows rows) {
    return IntStream.range(0, rows.count())
        .mapToObj(
            row ->
                IntStream.range(0, rows.width())
                        .mapToObj(column -> "" + rows.value(row, column, 0))
                        .collect(Collectors.joining())
                    + " %d %d".formatted(rows.value(row, 0, 1), rows.value(row, 0, 2)))
        .toList();
  }

  @Test
  void spanningReadsBecomeRowsOfTheirExpandedCigar() {
    pair("n.bam", "--coverage", 1, "--cores", 2).assertSucceeded();
    assertThat(made().sites()).containsExactly(new Site("1", 100, 110));
    assertThat(described(made().vectors().get(0).tumor()))
        .containsExactly("2220000000 42 1", "0000000000 42 0", "4400110000 42 0");
  }

  @Test
  void duplicatesAndUnnumberedContigsAreOptions() {
    pair("n.bam", "--coverage", 1, "--skip-duplicates", "--all-contigs", "--compact")
        .assertSucceeded();
    assertThat(made().sites()).extracting(Site::contig).containsExactly("1", "X");
    assertThat(made().vectors().get(0).tumor().count()).isEqualTo(2);
  }

  @Test
  void lociAreChosenByMimsisRule() {
    List<Locus> kept = List.of(locus("A", 10), locus("A", 40), locus("CA", 5), locus("ACGTT", 2));
    List<Locus> all = new ArrayList<>(kept);
    all.addAll(List.of(locus("A", 9), locus("A", 41), locus("ACGT", 4), locus("CA", 21)));
    assertThat(UsableLoci.of(all, false)).isEqualTo(kept);
  }

  private static Locus locus(String unit, int repeats) {
    return new Locus("chr2", 100, unit, repeats, "GGGGG", "GGGGG");
  }

  @Test
  void aCaseWithoutCoveredLociStillGetsItsFilesAndAWarning() {
    assertThat(pair("n.bam", "--coverage", 2).assertSucceeded().err())
        .contains("warning:", "no locus has 2 spanning reads");
    assertThat(made().vectors()).isEmpty();
  }

  @Test
  void refusesPairsThatCannotBeRight() {
    pair("t.bam").assertRefused("both tumour and normal");
    pair("loci.tsv").assertRefused("loci.tsv", "BAM or CRAM");
    writeBam("other.bam", 2000);
    pair("other.bam").assertRefused("another genome build");
    vectors("--tumor-bam", folder.resolve("t.bam")).assertRefused("--normal-bam");
  }

  @Test
  void aCaseListMayHoldBothLabelsShortRowsAndAnyNames() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("cases.txt"),
            """
            Normal_Bam\tTumor_ID\tTumor_Bam\tNormal_ID\tLabel
            n.bam\t007\tt.bam\tn7\t+1
            n.bam\t../a_b\tt.bam\t\t-1
            n.bam\tbroken\tloci.tsv
            n.bam\tshort\tt.bam
            """);
    vectors("--case-list", list, "--coverage", 1)
        .assertRefused("loci.tsv", "2 of 4 cases have no label");
    assertThat(CaseFiles.list(out))
        .extracting(files -> files.data().getFileName().toString())
        .containsExactly("%2E.%2Fa%5Fb_-1_data.npy", "007_n7_1_data.npy", "short_-1_data.npy");
    Mutations.assertReadOrRefused(list, folder, 200, file -> CaseList.read(file, warning -> {}));
  }

  @Test
  void allOfACaseListsProblemsAreReportedBeforeAnyWork() throws IOException {
    Path list =
        Files.writeString(
            folder.resolve("cases.txt"),
            """
            Tumor_ID\tTumor_Bam\tNormal_Bam\tLabel\tNormal_IDs
            a\tt.bam\tn.bam\t1
            a\tgone.bam\t\tmaybe
            """);
    vectors("--case-list", list)
        .assertRefused(
            "row 3", "repeats row 2", "gone.bam", "Normal_Bam is empty", "maybe", "Normal_IDs");
    assertThat(out).doesNotExist();
  }

  @Test
  void aCaseListMayHaveColumnsOfItsOwnButNoMisspeltLabel() throws IOException {
    String text = "Tumor_ID,Tumor_Bam,Normal_Bam,Label,Notes\na,t.bam,n.bam,1,relapse\n";
    Path list = Files.writeString(folder.resolve("cases.csv"), text.replace("Label", "Lable"));
    vectors("--case-list", list).assertRefused("row 1", "\"Lable\"", "rename it to Label");

    Files.writeString(list, text);
    assertThat(vectors("--case-list", list, "--coverage", 1).assertSucceeded().err())
        .contains("\"Notes\" is not used");
    assertThat(out.resolve("a_1_data.npy")).exists();
  }

  private CommandRun visualize(Object... more) {
    Stream<Object> fixed =
        Stream.of(
            "mimsi-visualize",
            "--vector",
            out.resolve("TestCase_-1_data.npy"),
            "--output",
            folder.resolve("picture"));
    return CommandRun.of(MimsiMain.CLI, Stream.concat(fixed, Stream.of(more)).toArray());
  }

  @Test
  void drawsAPageForEachSiteWithTheDeletionOnlyInTheTumour() throws IOException {
    pair("n.bam", "--coverage", 1, "--all-contigs").assertSucceeded();
    Path sites =
        Files.writeString(folder.resolve("sites.csv"), "chr,start,end\nchr1,100,110\nX,100,112\n");
    visualize("--site-list", sites, "--coverage", 30).assertSucceeded();
    String pdf = Files.readString(folder.resolve("picture.pdf"), ISO_8859_1);
    assertThat(pdf).startsWith("%PDF").contains("/Count 2", "/Width 40/Height 30");
    Matcher offsets = Pattern.compile("(\\d{10}) 00000 n").matcher(pdf);
    for (int id = 1; offsets.find(); id++) {
      assertThat(pdf.substring(Integer.parseInt(offsets.group(1)))).startsWith(id + " 0 obj");
    }
    String[] streams = pdf.split(">>\nstream\n");
    assertThat(coloursIn(streams[1])).as("match, insertion, deletion and clip").isEqualTo(4);
    assertThat(coloursIn(streams[2])).as("only matches").isEqualTo(1);
  }

  private static long coloursIn(String stream) throws IOException {
    byte[] rgb =
        new InflaterInputStream(new ByteArrayInputStream(stream.getBytes(ISO_8859_1)))
            .readAllBytes();
    return IntStream.range(0, rgb.length / 3)
        .mapToObj(i -> new String(rgb, 3 * i, 3, ISO_8859_1))
        .distinct()
        .count();
  }

  @Test
  void anUnknownSiteIsRefusedWithTheNearestKnownOne() throws IOException {
    pair("n.bam", "--coverage", 1).assertSucceeded();
    visualize("--site", "1,101,110").assertRefused("has no vector", "1,100,110");
    visualize("--site", "here").assertRefused("is not a site");
    Path sites = Files.writeString(folder.resolve("sites.csv"), "1,100,110\n2,5,20\n");
    visualize("--site-list", sites).assertRefused("row 2", "2,5,20");
    assertThat(folder.resolve("picture.pdf")).doesNotExist();
    Mutations.assertReadOrRefused(sites, folder, 100, new SiteFinder(made().sites())::findListed);
  }

  @Test
  void savedFormsOfCaseAndSiteListsGiveTheCleanResult() throws IOException {
    String cases =
        "Tumor_ID,Tumor_Bam,Normal_Bam,Label\nMüller,t.bam,n.bam,1\n007,t.bam,n.bam,-1\n";
    Path tumor = folder.resolve("t.bam");
    Path normal = folder.resolve("n.bam");
    var clean =
        SavedForms.withHeader(folder, cases).readAlike(file -> CaseList.read(file, warning -> {}));
    assertThat(clean)
        .containsExactly(
            new ReadsCase(new CaseName("Müller", ""), tumor, normal, true),
            new ReadsCase(new CaseName("007", ""), tumor, normal, false));
    SiteFinder sites = new SiteFinder(List.of(new Site("X", 5, 20), new Site("1", 100, 110)));
    var listed =
        SavedForms.withoutHeader(folder, "1,100,110\nX,5,20\n").readAlike(sites::findListed);
    assertThat(listed).containsExactly(1, 0);
  }
}
