package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.baseline.PeakNorm;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.count.Slippage;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.shift.Instability;
import org.slipstream.msi.shift.ShiftEvidence;

/**
 * The default caller's last resort, when no stable sample's lengths are at hand. A long homopolymer
 * is unstable if much of it is far shorter than in the reference genome, which no usual assay's
 * stutter causes. Another tool's limits count too, except where the sample's own stutter, seen on
 * the long side of its peak, already exceeds them.
 */
final class GenomeComparison {
  private static final double FAR_SHORTER = 0.25;
  private static final int LEAST_STEPS = 3;
  private static final double SHARE_OF_READS = 0.25;
  private static final int MOST_LOCI = 5000;
  private static final int REPEATS_PER_STUTTER_STEP = 10;
  private static final double STRAY_SHARE = 0.01;

  private final Comparison comparison;
  private final LocusState[] states;
  private final List<Integer> used = new ArrayList<>();
  private final List<ShiftEvidence> evidence = new ArrayList<>();

  /** The same, without the limits that more stutter alone could have broken. */
  private final List<ShiftEvidence> beyondStutter = new ArrayList<>();

  private int limited;
  private int noisier;

  GenomeComparison(Comparison comparison) {
    this.comparison = comparison;
    states = new LocusState[comparison.sites().size()];
    Arrays.fill(states, LocusState.LESS_INFORMATIVE);
    for (int i = 0; i < states.length; i++) {
      Comparison.Site site = comparison.sites().get(i);
      LengthHistogram lengths = comparison.tumorFragments(site);
      PeakNorm norm = comparison.controls().peakNorm(site.inControls());
      double threshold = comparison.controls().slippageThreshold(site.inControls());
      boolean hasLimit = norm != null || !Double.isNaN(threshold);
      if (lengths.depth() < SampleCounts.MIN_DEPTH) {
        states[i] = LocusState.TUMOR_TOO_SHALLOW;
      } else if (!hasLimit && !ShiftCaller.isMutable(site.locus())) {
        states[i] = LocusState.NOTHING_TO_COMPARE;
      } else if (used.size() < MOST_LOCI) {
        limited += hasLimit ? 1 : 0;
        boolean exceeds = hasLimit && exceedsLimit(site, norm, threshold);
        used.add(i);
        boolean far = isFarShorter(lengths, site.locus());
        evidence.add(ShiftEvidence.ofVerdict(far || exceeds));
        beyondStutter.add(
            ShiftEvidence.ofVerdict(far || exceeds && !isStutterShaped(lengths, site.locus())));
      }
    }
  }

  private static boolean isFarShorter(LengthHistogram lengths, Locus locus) {
    int steps = Math.max(LEAST_STEPS, (int) Math.ceil(FAR_SHORTER * locus.repeats()));
    return ShiftCaller.isMutable(locus)
        && lengths.between(0, locus.repeats() - steps) >= SHARE_OF_READS * lengths.depth();
  }

  /** Stutter peaks near the reference length and falls off at least geometrically below it. */
  private static boolean isStutterShaped(LengthHistogram lengths, Locus locus) {
    int mode = lengths.mode();
    double next = lengths.count(mode - 1);
    double further = next * next / (lengths.count(mode) - next);
    return locus.repeats() - mode <= locus.repeats() / REPEATS_PER_STUTTER_STEP
        && lengths.between(0, mode - 2)
            <= further + 2 * Math.sqrt(further) + STRAY_SHARE * lengths.depth();
  }

  private boolean exceedsLimit(Comparison.Site site, @Nullable PeakNorm norm, double threshold) {
    if (norm == null) {
      LengthHistogram lengths = comparison.tumor().msisensor().get(site.inTumor());
      Slippage slippage = Slippage.of(lengths, site.locus());
      return Slippage.isMeasurable(lengths) && slippage.lost() > threshold;
    }
    LengthHistogram lengths = comparison.tumor().msings().get(site.inTumor());
    if (Peaks.of(lengths, Peaks.DEFAULT_MIN_DEPTH) <= norm.limit()) {
      return false;
    }
    // Noise widens a peak on both sides, so mirror the side that MSI leaves alone.
    boolean nearReference = lengths.mode() > site.locus().repeats() - LEAST_STEPS;
    int peak = nearReference ? lengths.mode() : site.locus().repeats();
    boolean isNoise = 2 * Peaks.between(lengths, peak + 1, lengths.last()) + 1 > norm.limit();
    noisier += isNoise ? 1 : 0;
    return !isNoise;
  }

  Assessment assess(double threshold) {
    if (used.isEmpty()) {
      double[] none = new double[states.length];
      Arrays.fill(none, Double.NaN);
      boolean covered = Assessment.count(states, LocusState.NOTHING_TO_COMPARE) > 0;
      return Assessment.indeterminate(
          states,
          none,
          covered
              ? "no matched normal or baseline covers the sample's loci"
              : "no locus has " + SampleCounts.MIN_DEPTH + " or more reads across it");
    }
    Assessment assessment =
        new PooledVerdict(comparison, states, used, evidence, threshold).assessment();
    if (limited == 0) {
      return assessment.doubted(
          "no matched normal or baseline (other than the patient's own reads) covers the loci, so"
              + " there is no call; the score only compares lengths with the reference genome's");
    }
    if (assessment.status() == MsiStatus.MSI
        && !new Instability(beyondStutter, threshold).leansUnstable()) {
      return assessment.doubted(
          "the loci exceed the limits of the controls file, but no more than a different assay"
              + " with more stutter would; build a baseline from this assay with msi-baseline");
    }
    return assessment.withWarning(
        (2 * noisier >= limited
                ? "the sample stutters more than the controls, which look like a different assay"
                : "the controls file holds no lengths, so whether it fits this assay is unchecked")
            + "; lengths were compared with the reference genome's, which can miss MSI in under"
            + " half of the cells. Controls from this assay would do better");
  }
}
