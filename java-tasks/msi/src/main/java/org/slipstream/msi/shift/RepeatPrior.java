package org.slipstream.msi.shift;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.Marker;

/**
 * What is known of a repeat before any sample is seen: how it stutters, how people differ at it,
 * and how MSI changes it.
 *
 * @param marker the classic marker that it is; those were chosen because few people differ at them
 * @param isChosen whether it is one of a handful of loci, which were then picked to show MSI
 */
@Internal
public record RepeatPrior(
    boolean isHomopolymer, int repeats, @Nullable Marker marker, boolean isChosen) {
  /** The shifts that are tried, in units; each stands for those up to the next. */
  static final int[] SHIFTS = {1, 2, 3, 4, 6, 8, 11};

  /** Short alleles of BAT-25 and BAT-26 are about this common in people of African ancestry. */
  private static final double OFTEN_INHERITED = 0.1;

  private static final double RARELY_INHERITED = 0.03;

  private static final int SHORTEST_MARKER = 17;

  /** A stable marker says as much as this many other stable homopolymers. */
  private static final double MARKER_WORTH = 3;

  private static final Map<RepeatPrior, double[][]> SHIFT_CHANCES = new ConcurrentHashMap<>();

  private static final double LEAST_SUSCEPTIBILITY = 0.05;

  public static RepeatPrior of(Locus locus, @Nullable Marker marker, boolean isChosen) {
    return new RepeatPrior(locus.isHomopolymer(), locus.repeats(), marker, isChosen);
  }

  /** Whether it is a classic marker, or serves as one on a small panel. */
  public boolean isMarker() {
    return marker != null || isChosen && isHomopolymer && repeats >= SHORTEST_MARKER;
  }

  /** How often a tumour changes this repeat, and so its worth, relative to a long homopolymer. */
  public double susceptibility() {
    return isMarker()
        ? MARKER_WORTH
        : isHomopolymer ? rise(repeats, 11, 1.5) : 0.6 * rise(repeats, 9.5, 1.3);
  }

  /** Whether its staying the same says anything. */
  public boolean canSlip() {
    return susceptibility() >= LEAST_SUSCEPTIBILITY;
  }

  /** The mean number of units that a read of a typical capture library has lost. */
  double stutter() {
    double power = Math.pow(repeats / (isHomopolymer ? 22.0 : 25.0), isHomopolymer ? 4 : 3);
    return power / (1 + power);
  }

  /** The chance that a person has an allele at least so many units from the usual one. */
  double inherited(int steps) {
    if (steps < 1) {
      return inherited(1);
    } else if (marker != null) {
      return marker.isOftenInheritedShort() ? OFTEN_INHERITED : RARELY_INHERITED;
    }
    double any = isHomopolymer ? 0.04 * (repeats - 8) : 0.06 * (repeats - 4);
    double further = isHomopolymer ? Math.max(0.3, 1 - 7.0 / repeats) : 0.6;
    return Math.max(0.1, Math.min(0.6, any)) * Math.pow(further, steps - 1);
  }

  /**
   * The chance of each of the {@link #SHIFTS} if MSI changed the repeat. A homopolymer loses about
   * one base at 10, three at 17 and ten at 27; gains, and changes of longer units, are small.
   */
  double[] shiftChances(Direction direction) {
    return SHIFT_CHANCES
        .computeIfAbsent(
            this, each -> new double[][] {chances(Direction.SHORTER), chances(Direction.LONGER)})[
        direction.ordinal()];
  }

  private double[] chances(Direction direction) {
    boolean runsAway = isHomopolymer && direction == Direction.SHORTER;
    double mean = 1.5 + (runsAway ? Math.min(9, Math.pow(Math.max(0, repeats - 9) / 6.0, 2)) : 0);
    double[] chances = new double[SHIFTS.length];
    double total = 0;
    for (int shift = 1, bin = 0; shift <= 2 * SHIFTS[SHIFTS.length - 1]; shift++) {
      bin += bin + 1 < SHIFTS.length && shift >= SHIFTS[bin + 1] ? 1 : 0;
      // A gamma density of shape 3.
      double density = shift * shift * Math.exp(-3 * shift / mean);
      chances[bin] += density;
      total += density;
    }
    for (int bin = 0; bin < chances.length; bin++) {
      chances[bin] *= direction.prior(isHomopolymer) / total;
    }
    return chances;
  }

  /** Neither stutter nor MSI leaves less than a third of a repeat; such reads are strays. */
  int shortestPlausible() {
    return Math.max(2, (repeats + 2) / 3);
  }

  private static double rise(double value, double middle, double scale) {
    return 1 / (1 + Math.exp((middle - value) / scale));
  }
}
