package org.slipstream.msi.call;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.baseline.PeakNorm;
import org.slipstream.msi.count.Peaks;

/** mSINGS: the percentage of loci with more peaks than the controls have. */
public final class MsingsScore {
  private static final double LEAST_CALLABLE_SHARE = 0.1;

  private int usable;
  private int callable;
  private int unstable;

  /** Adds a locus, by its {@link Peaks} and what the controls have there. */
  public void add(int peaks, @Nullable PeakNorm norm) {
    if (norm != null) {
      usable++;
      callable += peaks == Peaks.NOT_CALLABLE ? 0 : 1;
      unstable += peaks > norm.limit() ? 1 : 0;
    }
  }

  /** Empty if the sample covers too few of the controls' loci. */
  public OptionalDouble value() {
    return callable > LEAST_CALLABLE_SHARE * usable
        ? OptionalDouble.of(100 * ((double) unstable / callable))
        : OptionalDouble.empty();
  }

  /** A locus's strength is its number of peaks beyond the limit. */
  static Assessment assess(Comparison comparison, double threshold) {
    LocusState[] states = new LocusState[comparison.sites().size()];
    double[] excess = new double[states.length];
    Arrays.fill(excess, Double.NaN);
    MsingsScore score = new MsingsScore();
    for (int i = 0; i < states.length; i++) {
      Comparison.Site site = comparison.sites().get(i);
      int peaks =
          Peaks.of(comparison.tumor().msings().get(site.inTumor()), Peaks.DEFAULT_MIN_DEPTH);
      PeakNorm norm = comparison.controls().peakNorm(site.inControls());
      score.add(peaks, norm);
      if (norm == null) {
        states[i] = LocusState.NOT_IN_BASELINE;
      } else if (peaks == Peaks.NOT_CALLABLE) {
        states[i] = LocusState.TUMOR_TOO_SHALLOW;
      } else {
        states[i] = LocusState.of(peaks > norm.limit());
        excess[i] = peaks - norm.limit();
      }
    }
    if (score.usable == 0) {
      return Assessment.indeterminate(
          states,
          excess,
          "mSINGS needs controls that cover the loci, other than the patient's own");
    }
    return score.value().isEmpty()
        ? Assessment.indeterminate(
            states, excess, "at most a tenth of the controls' loci have 30 reads in this sample")
        : Assessment.byCounting(states, excess, threshold);
  }
}
