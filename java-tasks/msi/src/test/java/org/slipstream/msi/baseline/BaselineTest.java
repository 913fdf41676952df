package org.slipstream.msi.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.ListLayout;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.testing.Samples;

class BaselineTest {
  private static final Samples SAMPLES = Samples.USUAL;

  @TempDir Path folder;

  private static void assertSameLimits(Controls actual, Controls expected) {
    assertThat(actual.loci()).isEqualTo(expected.loci());
    for (int locus = 0; locus < expected.loci().size(); locus++) {
      assertThat(actual.lengths(locus)).isEqualTo(expected.lengths(locus));
      assertThat(actual.peakNorm(locus)).isEqualTo(expected.peakNorm(locus));
      assertThat(actual.slippageThreshold(locus)).isEqualTo(expected.slippageThreshold(locus));
    }
  }

  @Test
  void leavingOutEqualsNeverAdding() {
    Path file = folder.resolve("baseline.arrow");
    BaselineFile.write(file, SAMPLES.baseline(6));
    Baseline stored = BaselineFile.read(file);
    assertSameLimits(stored, SAMPLES.baseline(6));
    assertSameLimits(stored.without("control5", List.of()), SAMPLES.baseline(5));
    Provenance copy = SAMPLES.stable("control4").provenance();
    assertSameLimits(stored.without("control5", List.of(copy)), SAMPLES.baseline(4));
  }

  @Test
  void copiesAndEmptySamplesDoNotJoin() {
    BaselineBuilder builder = new BaselineBuilder();
    assertThat(builder.add("a", SAMPLES.stable("a"))).isEmpty();
    assertThat(builder.add("b", SAMPLES.stable("a"))).contains("it has the same reads as a");
    assertThat(builder.add("c", new Samples(30, 2, 0).stable("c"))).contains("it covers no locus");
    assertThat(builder.size()).isOne();
  }

  private static SampleCounts scanned(SampleCounts sample) {
    return new SampleCounts(
        sample.loci(),
        true,
        sample.fragments(),
        sample.msings(),
        sample.msisensor(),
        sample.provenance(),
        List.of());
  }

  @Test
  void scannedLociAreTheUnionOfWhatSamplesCover() {
    BaselineBuilder builder = new BaselineBuilder();
    builder.add("", scanned(new Samples(3, 50, 0.1).stable("a")));
    builder.add("", scanned(new Samples(9, 2, 0.1).stable("off target")));
    builder.add("", scanned(new Samples(5, 50, 0.1).stable("b")));
    Baseline baseline = builder.build();
    assertThat(baseline.loci()).hasSize(5);
    assertThat(baseline.lengths(2)).hasSize(2);
    assertThat(baseline.lengths(4)).hasSize(1);
  }

  @Test
  void exportsReadBackWithTheSameLimits() {
    Baseline baseline = SAMPLES.baseline(12);
    ControlsExport.writeMsings(folder.resolve("msings.tsv"), baseline);
    ControlsExport.writeMsisensorPro(folder.resolve("pro.tsv"), baseline);
    assertThat(Controls.read(folder.resolve("msings.tsv")).peakNorm(7))
        .isEqualTo(baseline.peakNorm(7));
    assertThat(Controls.read(folder.resolve("pro.tsv")).slippageThreshold(7))
        .isEqualTo(baseline.slippageThreshold(7))
        .isPositive();
  }

  @Test
  void aPlainListIsNoBaseline() {
    Path list = folder.resolve("loci.tsv");
    new LocusList(List.of(Samples.locus(0)), true).write(list);
    assertThatThrownBy(() -> Controls.read(list)).hasMessageContaining("swapped");
  }

  @Test
  void numbersArePrintedAsPythonDoes() {
    assertThat(
            List.of(0.0, 100.0, 0.1 + 0.2, 2e-3, 175.0 / 3).stream().map(ControlsExport::shortest))
        .containsExactly("0.0", "100.0", "0.30000000000000004", "0.002", "58.333333333333336");
  }

  @Test
  void versionOneStillOpensAndDamageIsRefused() throws IOException {
    Path file = TestFiles.beside(BaselineTest.class, "baseline-v1.arrow");
    Baseline baseline = BaselineFile.read(file);
    assertThat(baseline.lengths(0)).map(Object::toString).containsExactly("19=10 20=30", "20=40");
    assertThat(baseline.peakNorm(0)).isEqualTo(new PeakNorm(1.5, 0.5));
    Mutations.assertReadOrRefused(file, folder, 300, Controls::read);
  }

  @Test
  void savedFormsOfOtherToolsControlsGiveTheCleanLimits() throws IOException {
    String msings = "1,10,1,0,12,943,1004,A,TGGTT,TTGTA,2.5,1.125\n";
    assertThat(
            SavedForms.withoutHeader(folder, msings).readAlikeAndFuzzed(Controls::read).peakNorm(0))
        .isEqualTo(new PeakNorm(2.5, 1.125));
    String pro =
        ListLayout.PRO.header().replace('\t', ',') + "\n1,10,1,12,A,TGGTT,TTGTA,0.125,3,Pass\n";
    assertThat(
            SavedForms.withHeader(folder, pro)
                .readAlikeAndFuzzed(Controls::read)
                .slippageThreshold(0))
        .isEqualTo(0.125);
  }
}
