package org.slipstream.msi.shift;

import java.util.Arrays;

/** How much likelier one locus's reads are if it is unstable than if it is stable. */
public final class ShiftEvidence {
  /** The shares of a sample's reads that instability may have moved: half to all of its purity. */
  static final double[] FRACTIONS = {0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.64};

  /** The first of the fractions that a sample fit for testing would show. */
  static final int FIRST_TYPICAL = 3;

  private static final double DECISIVE = 50;

  private final double[] ratios;
  private final Direction direction;

  ShiftEvidence(double[] ratios, Direction direction) {
    this.ratios = ratios;
    this.direction = direction;
  }

  /** From a rule that only says yes or no. */
  public static ShiftEvidence ofVerdict(boolean unstable) {
    double[] ratios = new double[FRACTIONS.length];
    Arrays.fill(ratios, unstable ? DECISIVE : 1 / DECISIVE);
    return new ShiftEvidence(ratios, Direction.SHORTER);
  }

  /** The likelihood ratio for one of the {@link #FRACTIONS}. */
  double ratio(int fraction) {
    return ratios[fraction];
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
