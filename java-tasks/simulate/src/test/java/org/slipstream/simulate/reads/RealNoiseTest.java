package org.slipstream.simulate.reads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.ReadSketch;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.Locus;

class RealNoiseTest {
  private static final long SEED = 77;
  private static final Panel PANEL = new Panel(SEED, 50);

  private static SampleCounts count(Specimen specimen) {
    ReadSimulator simulator = new ReadSimulator(PANEL, specimen.withRealNoise(true));
    Histograms lengths = new Histograms();
    List<Locus> loci = new ArrayList<>();
    for (Repeat repeat : PANEL.repeats()) {
      lengths.add(LengthHistogram.of(0, simulator.spanningReads(repeat)));
      loci.add(
          new Locus(
              Panel.contigName(repeat.contig()),
              repeat.start(),
              repeat.unit(),
              repeat.copies(),
              "CCGTC",
              "GGTCC"));
    }
    Provenance source =
        new Provenance(specimen.name(), new Contigs(List.of()), 100, "", ReadSketch.EMPTY);
    return new SampleCounts(loci, false, lengths, lengths, lengths, source, List.of());
  }

  @Test
  void gainsAndStraysAreAsCommonAsInARealExome() {
    double reads = 0;
    double oneShort = 0;
    double oneLong = 0;
    double near = 0;
    for (int person = 0; person < 10; person++) {
      SampleCounts counts = count(Specimen.normal(SEED, "p" + person, 100));
      for (int i = 0; i < counts.loci().size(); i++) {
        Locus locus = counts.loci().get(i);
        LengthHistogram lengths = counts.fragments().get(i);
        int top = lengths.mode();
        if (locus.isHomopolymer()
            && top >= 13
            && top <= 15
            && lengths.count(top) > 0.65 * lengths.depth()) {
          reads += lengths.depth();
          oneShort += lengths.count(top - 1);
          oneLong += lengths.count(top + 1);
          near += lengths.between(top - 3, top + 3);
        }
      }
    }
    // The exome has 8.1%, 5.0% and 1.5%.
    assertThat(100 * oneShort / reads).isBetween(6.0, 11.0);
    assertThat(100 * oneLong / reads).isBetween(4.0, 8.0);
    assertThat(100 * (1 - near / reads)).isBetween(1.0, 2.5);
  }

  @Test
  void theCallerHoldsUnderItWhateverItHasToCompareWith() {
    BaselineBuilder builder = new BaselineBuilder();
    IntStream.range(0, 10)
        .forEach(i -> builder.add("", count(Specimen.normal(SEED, "control" + i, 100))));
    for (int i = 0; i < 8; i++) {
      SampleCounts normal = count(Specimen.normal(SEED, "p" + i, 100));
      for (boolean msi : new boolean[] {false, true}) {
        SampleCounts tumor = count(Specimen.tumor(SEED, "p" + i, msi, 0.5 + 0.07 * i, 100));
        for (Controls controls : List.of(builder.build(), Controls.none())) {
          Caller caller = new Caller(controls, Method.SLIPSTREAM);
          ReadsCall paired = caller.call("", tumor, normal).summary();
          assertThat(paired.status()).isEqualTo(msi ? MSI : MSS);
          assertThat(paired.warnings().toString()).doesNotContain("different people");
          assertThat(caller.call("", tumor, null).summary().status()).isNotEqualTo(msi ? MSS : MSI);
        }
      }
    }
  }
}
