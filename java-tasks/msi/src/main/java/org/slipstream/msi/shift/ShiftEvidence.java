package org.slipstream.msi.shift;

import java.util.Arrays;
import org.slipstream.core.Internal;

/** How much likelier one locus's reads are if it is unstable than if it is stable. */
public final class ShiftEvidence {
  /** The shares of a sample's reads that instability may have moved: half to all of its purity. */
  static final double[] FRACTIONS = {0.02, 0.04, 0.08, 0.16, 0.3, 0.5, 0.8};

  /** The first of the fractions that a sample fit for testing would show. */
  static final int FIRST_TYPICAL = 3;

  private static final double DECISIVE = 50;
  private static final double SHIFTED = 3;
  private static final double MOST_CHANCE = 0.99;

  /** The classic markers were chosen because nearly every MSI tumour changes them. */
  private static final double MARKER_SENSITIVITY = 0.85;

  private final double[] ratios;
  private final Direction direction;
  private final double susceptibility;
  private final boolean isMarker;

  ShiftEvidence(double[] ratios, Direction direction, double susceptibility, boolean isMarker) {
    this.isMarker = isMarker;
    this.ratios = ratios;
    this.direction = direction;
    this.susceptibility = susceptibility;
  }

  /** From a rule that only says yes or no. */
  public static ShiftEvidence ofVerdict(boolean unstable) {
    double[] ratios = new double[FRACTIONS.length];
    Arrays.fill(ratios, unstable ? DECISIVE : 1 / DECISIVE);
    return new ShiftEvidence(ratios, Direction.SHORTER, 1, false);
  }

  /** The likelihood ratio for one of the {@link #FRACTIONS}. */
  double ratio(int fraction) {
    return ratios[fraction];
  }

  /** See {@link RepeatPrior#susceptibility}. */
  double susceptibility() {
    return susceptibility;
  }

  /**
   * The chance that the locus changed, in a tumour that changed a share of its long homopolymers.
   */
  double chance(double share, boolean isMsi) {
    double byShare = share * Math.min(MOST_CHANCE, susceptibility);
    return isMarker && isMsi ? Math.max(MARKER_SENSITIVITY, byShare) : byShare;
  }

  /** Whether it is a classic marker that a pathologist would read as shifted. */
  @Internal
  public boolean isShiftedMarker() {
    return isMarker && typicalRatio() >= SHIFTED;
  }

  /** The mean ratio over the typical fractions. */
  public double typicalRatio() {
    double sum = 0;
    for (int fraction = FIRST_TYPICAL; fraction < ratios.length; fraction++) {
      sum += ratios[fraction];
    }
    return sum / (ratios.length - FIRST_TYPICAL);
  }

  /** Which way most of the evidence points. */
  public Direction direction() {
    return direction;
  }
}
