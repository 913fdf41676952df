package org.slipstream.msi.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.INDETERMINATE;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.baseline.ControlsExport;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;

/** Each way in which real libraries and people differ from clean ones. */
class RealLibrariesTest {
  private static final List<Locus> EXOME = MadeLibrary.homopolymers(200, i -> 10 + i % 10);
  private static final List<Locus> MARKERS =
      List.of(
          new Locus("a", 100, "T", 25, "TTTGA", "GAGAA"),
          new Locus("b", 100, "A", 27, "CAGGT", "GGGTT"),
          // NR-21, on the other strand.
          new Locus("c", 100, "T", 21, "TGGCC", "AGCAA"),
          new Locus("d", 100, "T", 23, "TCCTA", "GTGAG"),
          new Locus("e", 100, "A", 26, "CTGGT", "GCCAC"));

  private static ReadsCall call(Controls controls, SampleCounts tumor, SampleCounts normal) {
    return new Caller(controls, Method.SLIPSTREAM).call("", tumor, normal).summary();
  }

  private static SampleCounts exome(String name, int depth, double moved, double strays) {
    return MadeLibrary.of(
        name,
        EXOME,
        depth,
        0.4,
        (locus, random) -> {
          int repeats = EXOME.get(locus).repeats();
          return random.nextDouble() < strays
              ? 2 + random.nextInt(repeats - 1)
              : repeats - (locus % 3 > 0 && random.nextDouble() < moved ? 3 : 0);
        });
  }

  /**
   * Each peak wanders by up to a base, and the first so many markers are short in half the reads.
   */
  private static SampleCounts amplicons(String name, int shortened) {
    double[] wander =
        new Random(name.hashCode() * 7919L).doubles(MARKERS.size(), -0.7, 0.7).toArray();
    return MadeLibrary.of(
        name,
        MARKERS,
        800,
        1.5,
        (locus, random) ->
            MARKERS.get(locus).repeats()
                + (random.nextDouble() < Math.abs(wander[locus])
                    ? (int) Math.signum(wander[locus])
                    : 0)
                - (locus < shortened && random.nextBoolean() ? 8 : 0));
  }

  private static SampleCounts person(String genotype, String library, double moved) {
    int[] alleles =
        new Random(genotype.hashCode() * 7919L).ints(2L * EXOME.size(), -2, 3).toArray();
    return MadeLibrary.of(
        genotype + library,
        EXOME,
        50,
        0.1,
        (locus, random) ->
            EXOME.get(locus).repeats()
                + alleles[2 * locus + random.nextInt(2)]
                - (random.nextDouble() < moved ? 4 : 0));
  }

  @Test
  void strayReadsAreNoInstabilityAndHideNoSwap() {
    SampleCounts normal = exome("normal", 25, 0, 0.02);
    for (int i = 0; i < 5; i++) {
      assertThat(call(Controls.none(), exome("stable" + i, 70, 0, 0.025), normal).status())
          .isEqualTo(MSS);
    }
    Baseline clean = MadeLibrary.baseline(10, name -> exome(name, 30, 0, 0));
    assertThat(call(clean, exome("strays", 30, 0, 0.03), null).status()).isEqualTo(MSS);
    SampleCounts unstable = exome("unstable", 70, 0.3, 0.02);
    assertThat(call(Controls.none(), unstable, normal).status()).isEqualTo(MSI);
    ReadsCall swapped = call(Controls.none(), normal, unstable);
    assertThat(swapped.status()).isEqualTo(INDETERMINATE);
    assertThat(swapped.warnings().get(0)).contains("swapped");
  }

  @Test
  void aQuieterTumourIsAnotherAssayRatherThanASwap() {
    MadeLibrary.Allele usual = (locus, random) -> EXOME.get(locus).repeats();
    ReadsCall call =
        call(
            Controls.none(),
            MadeLibrary.of("t", EXOME, 100, 0.05, usual),
            MadeLibrary.of("n", EXOME, 100, 1.2, usual));
    assertThat(call.status()).isEqualTo(MSS);
    assertThat(call.warnings().toString()).contains("different assays").doesNotContain("swapped");
  }

  @Test
  void repeatsTooShortToSlipSayNothing() {
    List<Locus> loci = MadeLibrary.homopolymers(600, i -> i < 30 ? 15 : 5);
    SampleCounts normal =
        MadeLibrary.of("n", loci, 80, 0.4, (locus, random) -> loci.get(locus).repeats());
    SampleCounts tumor =
        MadeLibrary.of(
            "t",
            loci,
            80,
            0.4,
            (locus, random) ->
                loci.get(locus).repeats() - (locus < 15 && random.nextInt(3) == 0 ? 3 : 0));
    ReadsCall call = call(Controls.none(), tumor, normal);
    assertThat(call.status()).isEqualTo(MSI);
    assertThat(call.lociUnused()).containsEntry("repeat too short to slip", 570);

    ReadsCall onlyShort =
        call(
            Controls.none(),
            MadeLibrary.of("t", loci.subList(30, 600), 80, 0.4, (locus, random) -> 5),
            null);
    assertThat(onlyShort.status()).isEqualTo(INDETERMINATE);
    assertThat(onlyShort.warnings().get(0)).contains("too short");
  }

  @Test
  void wanderingPeaksAreNeverMsiWhateverTheyAreComparedWith() {
    Baseline baseline = MadeLibrary.baseline(20, name -> amplicons(name, 0));
    List<MsiStatus> calls = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      SampleCounts tumor = amplicons("tumor" + i, 0);
      for (Controls controls : List.of(baseline, Controls.none())) {
        calls.add(call(controls, tumor, null).status());
        calls.add(call(controls, tumor, amplicons("normal" + i, 0)).status());
        assertThat(call(controls, amplicons("msi" + i, 5), null).status()).isEqualTo(MSI);
      }
    }
    assertThat(calls).doesNotContain(MSI);
    assertThat(Collections.frequency(calls, MSS)).isGreaterThanOrEqualTo(72);
  }

  @Test
  void markersAreNamedAndInheritedShortOnesAreNotMsi() {
    Baseline baseline = MadeLibrary.baseline(20, name -> amplicons(name, 0));
    for (Controls controls : List.of(baseline, Controls.none())) {
      ReadsCall one = call(controls, amplicons("one", 1), null);
      assertThat(one.status()).isNotEqualTo(MSI);
      assertThat(one.markers())
          .extracting(ReadsCall.MarkerEvidence::name)
          .containsExactly("BAT-25", "BAT-26", "NR-21", "NR-24", "NR-27");
      assertThat(call(controls, amplicons("both BATs", 2), null).status()).isEqualTo(INDETERMINATE);
    }
  }

  @Test
  void anotherPersonsNormalIsNoticedAndNotUsed() {
    for (int i = 0; i < 4; i++) {
      SampleCounts own = person("patient" + i, "normal", 0);
      for (double moved : new double[] {0, 0.4}) {
        SampleCounts tumor = person("patient" + i, "tumor", moved);
        assertThat(call(Controls.none(), tumor, own).warnings().toString())
            .doesNotContain("different people");
        ReadsCall call = call(Controls.none(), tumor, person("stranger" + i, "normal", 0));
        assertThat(call.warnings().toString())
            .as("%s moved", moved)
            .contains("two different people");
        assertThat(call.basis()).contains("reference genome");
        assertThat(call.status()).isNotEqualTo(moved == 0 ? MSI : MSS);
      }
    }
  }

  @Test
  void aLooseLimitsFileNeverMakesAnMsiTumourMss(@TempDir Path folder) {
    Path file = folder.resolve("baseline.tsv");
    ControlsExport.writeMsisensorPro(
        file, MadeLibrary.baseline(12, name -> exome(name, 60, name.endsWith("0") ? 0.9 : 0, 0.2)));
    SampleCounts tumor = exome("tumor", 100, 0.3, 0);
    assertThat(call(Controls.read(file), tumor, null).status()).isEqualTo(MSI);
    ReadsCall byLimits =
        new Caller(Controls.read(file), Method.MSISENSOR_PRO).call("", tumor, null).summary();
    assertThat(byLimits.score()).isLessThan(Method.MSISENSOR_PRO.threshold());
    assertThat(byLimits.status()).isEqualTo(INDETERMINATE);
  }

  @Test
  void theDetectionLimitFallsAsDepthGrows() {
    Baseline baseline = MadeLibrary.baseline(10, name -> amplicons(name, 0));
    MadeLibrary.Allele usual = (locus, random) -> MARKERS.get(locus).repeats();
    ReadsCall shallow = call(baseline, MadeLibrary.of("shallow", MARKERS, 15, 1.5, usual), null);
    ReadsCall deep = call(baseline, MadeLibrary.of("deep", MARKERS, 2000, 1.5, usual), null);
    assertThat(shallow.detectionLimit()).isGreaterThan(deep.detectionLimit());
    assertThat(shallow.warnings().toString()).contains("could be missed");
  }
}
