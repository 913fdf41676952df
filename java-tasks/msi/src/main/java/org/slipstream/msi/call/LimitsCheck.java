package org.slipstream.msi.call;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.baseline.PeakNorm;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Peaks;

/**
 * Another tool's controls file holds limits but no lengths, so nothing shows whether it fits the
 * sample's assay. A sample is MSS under such a file only if its limits and the call with no
 * controls agree.
 */
final class LimitsCheck {
  private static final List<Method> BY_LIMITS = List.of(Method.MSINGS, Method.MSISENSOR_PRO);

  private LimitsCheck() {}

  /** Takes back each MSS that the other side contradicts. */
  static void reconcile(
      Comparison comparison, Map<Method, Assessment> assessments, boolean isAlone) {
    Assessment own = Objects.requireNonNull(assessments.get(Method.SLIPSTREAM));
    for (Method method : BY_LIMITS) {
      Assessment byLimits = Objects.requireNonNull(assessments.get(method));
      if (byLimits.status() == MsiStatus.MSS && own.status() == MsiStatus.MSI) {
        assessments.put(
            method,
            byLimits.doubted(
                "the loci are within the limits of the controls file, but the default caller finds"
                    + " MSI in their lengths"));
      } else if (isAlone && byLimits.status() == MsiStatus.MSI && own.status() == MsiStatus.MSS) {
        assessments.put(
            Method.SLIPSTREAM,
            method == Method.MSINGS && isNoisier(comparison, byLimits.states())
                ? own.withWarning(
                    "the sample stutters more than the controls, which look like a different assay")
                : own.doubted(
                    "the loci exceed the limits of the controls file, but no more than a different"
                        + " assay with more stutter would; build a baseline from this assay with"
                        + " msi-baseline"));
      } else if (isAlone && byLimits.status() == MsiStatus.MSI && own.status() != MsiStatus.MSI) {
        assessments.put(
            Method.SLIPSTREAM,
            own.withWarning(
                "the loci exceed the limits of the controls file, as MSI or a different assay would;"
                    + " build a baseline from this assay with msi-baseline"));
      }
    }
  }

  /** Noise widens a peak on both sides, so the long side, which MSI leaves alone, is mirrored. */
  private static boolean isNoisier(Comparison comparison, LocusState[] states) {
    int noisier = 0;
    for (int i = 0; i < states.length; i++) {
      Comparison.Site site = comparison.sites().get(i);
      PeakNorm norm =
          states[i] == LocusState.UNSTABLE
              ? comparison.controls().peakNorm(site.inControls())
              : null;
      if (norm != null) {
        LengthHistogram lengths = comparison.tumor().msings().get(site.inTumor());
        int longer = Peaks.between(lengths, lengths.mode() + 1, lengths.last());
        noisier += 2 * longer + 1 > norm.limit() ? 1 : 0;
      }
    }
    return 2 * noisier >= Assessment.count(states, LocusState.UNSTABLE);
  }
}
