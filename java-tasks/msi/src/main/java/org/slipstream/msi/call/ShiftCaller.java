package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.shift.ShiftEvidence;
import org.slipstream.msi.shift.ShiftTest;
import org.slipstream.msi.shift.StableLengths;
import org.slipstream.msi.shift.StutterRatio;

/** Chooses the default caller's loci, and tests them against the normal or the baseline. */
final class ShiftCaller {
  /** Homopolymers from this length on slip most; with enough of them, others only dilute. */
  private static final int MUTABLE_REPEATS = 10;

  private static final int ENOUGH_MUTABLE_LOCI = 100;
  private static final int MOST_LOCI = 5000;

  private final Comparison comparison;
  private final LocusState[] states;
  private final List<Integer> used = new ArrayList<>();
  private final List<ShiftEvidence> evidence = new ArrayList<>();
  private final OptionalDouble stutterRatio;

  ShiftCaller(Comparison comparison) {
    this.comparison = comparison;
    states = new LocusState[comparison.sites().size()];
    List<StableLengths> stable = new ArrayList<>();
    StutterRatio stutter = new StutterRatio();
    for (int i : candidates()) {
      Comparison.Site site = comparison.sites().get(i);
      StableLengths lengths = used.size() < MOST_LOCI ? stableLengths(comparison, site) : null;
      if (lengths != null) {
        used.add(i);
        stable.add(lengths);
        stutter.add(comparison.tumorFragments(site), lengths);
      }
    }
    stutterRatio = stutter.value();
    ShiftTest test = new ShiftTest(stutterRatio);
    for (int i = 0; i < used.size(); i++) {
      Comparison.Site site = comparison.sites().get(used.get(i));
      evidence.add(
          test.weigh(comparison.tumorFragments(site), stable.get(i), site.locus().isHomopolymer()));
    }
  }

  /**
   * The sites that can be tested, deepest first. Marks the reason for each, should it go unused.
   */
  private List<Integer> candidates() {
    Arrays.fill(states, LocusState.LESS_INFORMATIVE);
    int[] depths = new int[states.length];
    List<Integer> testable = new ArrayList<>();
    List<Integer> mutable = new ArrayList<>();
    for (int i = 0; i < states.length; i++) {
      Comparison.Site site = comparison.sites().get(i);
      depths[i] = comparison.tumorFragments(site).depth();
      if (depths[i] < SampleCounts.MIN_DEPTH) {
        states[i] = LocusState.TUMOR_TOO_SHALLOW;
      } else if (!isComparable(comparison, site)) {
        states[i] = LocusState.NOTHING_TO_COMPARE;
      } else {
        testable.add(i);
        if (isMutable(site.locus())) {
          mutable.add(i);
        }
      }
    }
    List<Integer> chosen = mutable.size() >= ENOUGH_MUTABLE_LOCI ? mutable : testable;
    chosen.sort(Comparator.comparingInt(i -> -depths[i]));
    return chosen;
  }

  static boolean isMutable(Locus locus) {
    return locus.isHomopolymer() && locus.repeats() >= MUTABLE_REPEATS;
  }

  static boolean isComparable(Comparison comparison, Comparison.Site site) {
    return comparison.normalFragments(site).depth() >= SampleCounts.MIN_DEPTH
        || comparison.controls().hasLengths(site.inControls());
  }

  /** Null if neither the normal nor the baseline covers the site. */
  private static @Nullable StableLengths stableLengths(
      Comparison comparison, Comparison.Site site) {
    LengthHistogram normal = comparison.normalFragments(site);
    List<LengthHistogram> baseline = comparison.controls().lengths(site.inControls());
    if (normal.depth() >= SampleCounts.MIN_DEPTH) {
      return StableLengths.ofNormal(normal, baseline);
    }
    return baseline.isEmpty() ? null : StableLengths.ofBaseline(baseline);
  }

  boolean hasLoci() {
    return !used.isEmpty();
  }

  OptionalDouble stutterRatio() {
    return stutterRatio;
  }

  PooledVerdict verdict(double threshold) {
    return new PooledVerdict(comparison, states.clone(), used, evidence, threshold);
  }
}
