package org.slipstream.msi.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import htsjdk.samtools.SAMRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.reads.AlignedRead;
import org.slipstream.msi.testing.ReadsWriter;
import org.slipstream.msi.testing.Samples;

class ReadCounterTest {
  private static final Locus LOCUS = Samples.locus(9);
  private static final LocusList LIST = new LocusList(List.of(LOCUS, Samples.locus(30)), false);

  @TempDir Path folder;
  private final ReadsWriter reads = new ReadsWriter(100_000, "chr1");

  private SampleCounts count(ReadsWriter writer, LocusList list, boolean keepDuplicates) {
    return new ReadCounter(list, null, keepDuplicates, 2)
        .count(writer.writeBam(folder.resolve("reads.bam")));
  }

  private SampleCounts count() {
    return count(reads, LIST, false);
  }

  @Test
  void onlyTheDefaultRuleCountsEachMoleculeOnce() {
    reads.addAcross(LOCUS, 20, 30);
    reads.addAcross(LOCUS, 19, 30).setFlags(AlignedRead.DUPLICATE);
    reads.addAcross(LOCUS, 18, 30).setFlags(AlignedRead.SECONDARY);
    reads.addAcross(LOCUS, 17, 30).setFlags(AlignedRead.FAILED_QC);
    for (int before : new int[] {30, 40}) {
      SAMRecord mate = reads.addAcross(LOCUS, 16, before);
      mate.setReadName("pair");
      mate.setFlags(AlignedRead.PAIRED);
    }
    SampleCounts counts = count();
    assertThat(counts.fragments().get(0)).hasToString("16=1 20=1");
    assertThat(counts.msings().get(0)).hasToString("16=2 17=1 18=1 19=1 20=1");
    assertThat(counts.msisensor().get(0)).isEqualTo(counts.msings().get(0));
    assertThat(count(reads, LIST, true).fragments().get(0)).hasToString("16=1 19=1 20=1");
  }

  @Test
  void readsOfAnyLengthCount() {
    reads.addAcross(LOCUS, 18, 200);
    reads.addAcross(LOCUS, 150, 9000);
    SampleCounts counts = count();
    assertThat(counts.fragments().get(0)).hasToString("18=1 150=1");
    assertThat(counts.msisensor().get(0)).hasToString("18=1");
  }

  @Test
  void aLookAlikeElsewhereInALongReadIsNotTheLocus() {
    SAMRecord read = reads.addAcross(LOCUS, 20, 500);
    String decoy = LOCUS.leftFlank() + "AAA" + LOCUS.rightFlank();
    read.setReadString(decoy + read.getReadString().substring(decoy.length()));
    assertThat(count().fragments().get(0)).hasToString("20=1");
  }

  @Test
  void aReadWithoutSequenceIsPassedOver() {
    reads.add(0, LOCUS.start() - 30, "100M", "*");
    reads.addAcross(LOCUS, 20, 30);
    assertThat(count().msings().get(0)).hasToString("20=1");
  }

  @Test
  void aScannedListKeepsOnlyLociWithReads() {
    reads.addAcross(LOCUS, 20, 30);
    assertThat(count().loci()).hasSize(2);
    assertThat(count(reads, new LocusList(LIST.loci(), true), false).loci()).containsExactly(LOCUS);
  }

  @Test
  void readsWithOtherSequenceAtTheLociAreOfAnotherBuild() {
    for (int i = 0; i < 30; i++) {
      reads.add(0, LOCUS.start() - 30, "100M", ReadsWriter.padding(100));
    }
    assertThatThrownBy(this::count).hasMessageContainingAll("0 of the 30", "another genome build");
  }

  @Test
  void ampliconsWithMarkedDuplicatesGetAHint() {
    for (int i = 0; i < 30; i++) {
      reads.addAcross(LOCUS, 20, 30).setDuplicateReadFlag(i > 0);
    }
    assertThat(count().warnings()).singleElement().asString().contains("--keep-duplicates");
  }

  private Provenance everyNth(int step, int seed) {
    Random random = new Random(seed);
    ReadsWriter writer = new ReadsWriter(100_000, "1");
    for (int i = 0; i < 1500; i++) {
      int copies = 19 + random.nextInt(2);
      int before = 10 + random.nextInt(20);
      if (i % step == 0) {
        writer.addAcross(LOCUS, copies, before).setReadName("read" + i);
      }
    }
    return count(writer, LIST, false).provenance();
  }

  @Test
  void aSubsampleIsRecognisedButAnotherSampleWithTheSameNamesIsNot() {
    Provenance whole = everyNth(1, 1);
    assertThat(whole.sharesReadsWith(everyNth(5, 1))).isTrue();
    assertThat(everyNth(5, 1).sharesReadsWith(whole)).isTrue();
    assertThat(whole.sharesReadsWith(everyNth(1, 2))).isFalse();
  }
}
