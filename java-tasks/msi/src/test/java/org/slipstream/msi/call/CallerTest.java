package org.slipstream.msi.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.slipstream.core.results.MsiStatus.INDETERMINATE;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.baseline.ControlsExport;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.testing.Samples;

class CallerTest {
  private static final Samples SAMPLES = Samples.USUAL;
  private static final Baseline BASELINE = SAMPLES.baseline(10);
  private static final SampleCounts NORMAL = SAMPLES.stable("normal");

  private static ReadsCall call(Controls controls, SampleCounts tumor, SampleCounts normal) {
    return new Caller(controls, Method.SLIPSTREAM).call("", tumor, normal).summary();
  }

  @Test
  void faintInstabilityIsFoundAndStableSamplesAreNot() {
    for (int i = 0; i < 15; i++) {
      assertThat(call(BASELINE, SAMPLES.unstable("msi" + i, 0.04), null).status()).isEqualTo(MSI);
      assertThat(call(BASELINE, SAMPLES.stable("mss" + i), null).status()).isEqualTo(MSS);
      assertThat(call(Controls.none(), SAMPLES.stable("mss" + i), NORMAL).status()).isEqualTo(MSS);
    }
  }

  @Test
  void theScoreIsTheShareOfUnstableLociWithAnInterval() {
    ReadsCall call = call(BASELINE, SAMPLES.unstable("tumor", 0.4), null);
    assertThat(call.lociUsed()).isEqualTo(30);
    assertThat(call.lociUnstable()).isEqualTo(20);
    assertThat(call.score()).isCloseTo(67, within(5.0));
    assertThat(call.scoreLow()).isBetween(40.0, 60.0);
    assertThat(call.scoreHigh()).isBetween(75.0, 90.0);
    assertThat(call.warnings()).isEmpty();
    assertThat(call.evidence()).hasSize(12).allMatch(ReadsCall.LocusEvidence::unstable);
  }

  @Test
  void aShiftThatAddsNoPeakIsInvisibleOnlyToMsings() {
    ReadsCall call = call(BASELINE, SAMPLES.shifted("pure", 1, locus -> -3), null);
    assertThat(call.status()).isEqualTo(MSI);
    assertThat(call.otherScores().get("msings")).isLessThan(20);
  }

  @Test
  void aNormalAloneIsEnoughAndExplainsInheritedLengths() {
    assertThat(call(Controls.none(), SAMPLES.unstable("tumor", 0.2), NORMAL).status())
        .isEqualTo(MSI);
    SampleCounts normal = SAMPLES.unstable("rare alleles", 0.5);
    SampleCounts lostAllele = SAMPLES.unstable("tumor", 0.9);
    assertThat(call(BASELINE, lostAllele, null).status()).isEqualTo(MSI);
    assertThat(call(BASELINE, lostAllele, normal).status()).isEqualTo(MSS);
  }

  @Test
  void heavierStutterIsAnotherAssayRatherThanMsi() {
    ReadsCall call = call(BASELINE, new Samples(30, 150, 0.5).stable("noisy"), null);
    assertThat(call.status()).isNotEqualTo(MSI);
    assertThat(call.warnings()).anyMatch(warning -> warning.contains("different assays"));
    assertThat(call.otherScores().get("msisensor-pro")).isGreaterThan(80);
    SampleCounts noisy = new Samples(30, 150, 0.5).stable("noisy");
    assertThat(new Caller(BASELINE, Method.MSISENSOR_PRO).call("", noisy, null).summary().status())
        .isEqualTo(INDETERMINATE);
  }

  @Test
  void swappedSamplesAreNotCalledStable() {
    ReadsCall call = call(BASELINE, NORMAL, SAMPLES.unstable("tumor", 0.3));
    assertThat(call.status()).isEqualTo(INDETERMINATE);
    assertThat(call.warnings().get(0)).contains("swapped");
  }

  @Test
  void aTumourIsNeverItsOwnNormalOrBaseline() {
    SampleCounts tumor = SAMPLES.stable("control0");
    ReadsCall call = call(SAMPLES.baseline(1), tumor, tumor);
    assertThat(call.basis())
        .isEqualTo("30 loci, compared with the reference genome's lengths only.");
    assertThat(call.warnings().toString()).contains("no matched normal or baseline", "same reads");
    Caller caller = new Caller(BASELINE, Method.MSINGS);
    assertThat(caller.call("control1", tumor, null).comparedWith()).isEqualTo("a baseline of 8");
  }

  @ParameterizedTest
  @EnumSource
  void noCoveredLocusIsIndeterminateWithoutAScore(Method method) {
    ReadsCall call =
        new Caller(BASELINE, method)
            .call("", new Samples(30, 3, 0.2).stable("few"), NORMAL)
            .summary();
    assertThat(call.status()).isEqualTo(INDETERMINATE);
    assertThat(call.score()).isNull();
    assertThat(call.otherScores()).isEmpty();
    assertThat(call.lociUnused()).isEqualTo(Map.of("too few reads in the tumour", 30));
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodCallsPlainCasesAndNoneTrustsOneLocus(Method method) {
    Caller caller = new Caller(BASELINE, method);
    assertThat(caller.call("", SAMPLES.unstable("a", 0.5), NORMAL).summary().status())
        .isEqualTo(MSI);
    assertThat(caller.call("", SAMPLES.stable("b"), NORMAL).summary().status()).isEqualTo(MSS);
    Samples one = new Samples(1, 150, 0.2);
    assertThat(caller.call("", one.stable("c"), NORMAL).summary().status())
        .isEqualTo(INDETERMINATE);
    assertThat(caller.call("", one.unstable("d", 0.5), NORMAL).summary().status())
        .isEqualTo(INDETERMINATE);
  }

  @Test
  void anMsingsControlsFileServesItsOwnAssayAndIsDistrustedForAnother(@TempDir Path folder) {
    Path file = folder.resolve("controls.tsv");
    ControlsExport.writeMsings(file, BASELINE);
    Controls controls = Controls.read(file);
    // Too small a shift to stand out against the reference genome, but it adds peaks.
    ReadsCall own = call(controls, SAMPLES.unstable("tumor", 0.4), null);
    assertThat(own.otherScores().get("msings")).isGreaterThan(20);
    assertThat(own.status()).isEqualTo(MSI);
    ReadsCall noisy = call(controls, new Samples(30, 600, 1.8).stable("noisy"), null);
    assertThat(noisy.otherScores().get("msings")).isGreaterThan(80);
    assertThat(noisy.status()).isEqualTo(MSS);
    assertThat(noisy.warnings().toString()).contains("different assay");
  }

  @Test
  void anMsisensorProBaselineServesItsOwnAssayAndNeverMakesANoisierOneMsi(@TempDir Path folder) {
    Path file = folder.resolve("baseline.tsv");
    ControlsExport.writeMsisensorPro(file, BASELINE);
    Controls controls = Controls.read(file);
    assertThat(call(controls, SAMPLES.unstable("tumor", 0.15), null).status()).isEqualTo(MSI);
    assertThat(call(controls, SAMPLES.stable("stable"), null).status()).isEqualTo(MSS);

    for (double stutter : new double[] {0.45, 0.7, 1.2, 1.8}) {
      ReadsCall noisy = call(controls, new Samples(30, 300, stutter).stable("noisy"), null);
      assertThat(noisy.otherScores().get("msisensor-pro")).isGreaterThan(80);
      assertThat(noisy.status()).isEqualTo(INDETERMINATE);
      assertThat(noisy.warnings().toString()).contains("different assay");
    }
  }

  @Test
  void aFewEvidentLociAboveTheThresholdAreMsiAndBelowItAreNot() {
    Samples panel = new Samples(50, 150, 0.2);
    Baseline baseline = panel.baseline(20);
    assertThat(call(baseline, panel.shifted("9", 0.4, i -> i < 9 ? -4 : 0), null).status())
        .isEqualTo(MSI);
    assertThat(call(baseline, panel.shifted("5", 0.4, i -> i < 5 ? -4 : 0), null).status())
        .isNotEqualTo(MSI);
  }

  @Test
  void msisensorsPValueKeepsItsKnownFaultBesideTheExactOne() {
    int[] counts = new int[12];
    Arrays.fill(counts, 1000);
    LengthHistogram first = LengthHistogram.of(1, counts);
    counts[0] += 10;
    ChiSquare alike = ChiSquare.of(first, LengthHistogram.of(1, counts));
    assertThat(alike.msisensorP()).isEqualTo(1e-14);
    assertThat(alike.exactP()).isCloseTo(1, within(1e-6));
    assertThat(new ChiSquare(9.488, 4).msisensorP()).isCloseTo(0.05, within(1e-3));
  }

  @Test
  void onlyAPlainResultOnManyReadsIsSettled() {
    Caller alone = new Caller(Controls.none(), Method.SLIPSTREAM);
    Samples genome = new Samples(500, 100, 0.2);
    SampleCall stable = alone.call("", genome.stable("many"), null);
    assertThat(stable.summary().detectionLimit()).isEqualTo(0.4);
    assertThat(stable.isSettled()).isTrue();
    assertThat(alone.call("", genome.unstable("msi", 0.3), null).isSettled()).isTrue();
    assertThat(alone.call("", new Samples(20, 30, 0.2).stable("few"), null).isSettled()).isFalse();
  }
}
