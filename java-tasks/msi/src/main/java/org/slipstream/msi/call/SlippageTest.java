package org.slipstream.msi.call;

import java.util.Arrays;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Slippage;

/** MSIsensor-pro's tumour-only test. A locus's strength is its {@code pro_p}. */
final class SlippageTest {
  /** The tool's threshold for a list that has none. */
  private static final double FIXED_THRESHOLD = 0.1;

  private SlippageTest() {}

  static boolean hasBaseline(Comparison comparison) {
    return comparison.sites().stream()
        .anyMatch(
            site -> !Double.isNaN(comparison.controls().slippageThreshold(site.inControls())));
  }

  /** The cut-off suits the public baseline; limits from a few samples are passed far more often. */
  static Assessment checkedBy(Assessment own, Assessment found, Controls controls) {
    return controls instanceof Baseline
            && found.status() == MsiStatus.MSI
            && own.status() == MsiStatus.MSS
        ? found.doubted(
            "the score is above the threshold, but the default caller finds the lengths stable; a"
                + " small baseline needs a higher threshold, which msi-validate suggests")
        : found;
  }

  static Assessment assess(Comparison comparison, double threshold) {
    boolean hasBaseline = hasBaseline(comparison);
    LocusState[] states = new LocusState[comparison.sites().size()];
    double[] lost = new double[states.length];
    Arrays.fill(lost, Double.NaN);
    for (int i = 0; i < states.length; i++) {
      Comparison.Site site = comparison.sites().get(i);
      LengthHistogram lengths = comparison.tumor().msisensor().get(site.inTumor());
      double limit =
          hasBaseline
              ? comparison.controls().slippageThreshold(site.inControls())
              : FIXED_THRESHOLD;
      if (!Slippage.appliesTo(site.locus())) {
        states[i] = LocusState.OUT_OF_RANGE;
      } else if (Double.isNaN(limit)) {
        states[i] = LocusState.NOT_IN_BASELINE;
      } else if (!Slippage.isMeasurable(lengths)) {
        states[i] = LocusState.TUMOR_TOO_SHALLOW;
      } else {
        lost[i] = Slippage.of(lengths, site.locus()).lost();
        states[i] = LocusState.of(lost[i] > limit);
      }
    }
    Assessment assessment = Assessment.byCounting(states, lost, threshold);
    Assessment.Score score = assessment.score();
    if (score != null && !hasBaseline) {
      return assessment.doubted(
          "no baseline covers the loci, and MSIsensor-pro's fixed threshold of 0.1 cannot tell"
              + " inherited lengths from unstable ones");
    }
    // On a panel, two or three loci pass so low a cut-off by chance.
    return score != null && assessment.status() == MsiStatus.MSI && score.low() <= threshold
        ? assessment.doubted("the score is above the threshold, but its interval is not")
        : assessment;
  }
}
