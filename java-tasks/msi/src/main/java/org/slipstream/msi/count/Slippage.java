package org.slipstream.msi.count;

import org.slipstream.msi.loci.Locus;

/**
 * The statistics of MSIsensor-pro: the shares of repeat units that reads have lost and gained,
 * which it calls {@code pro_p} and {@code pro_q}.
 */
public record Slippage(double lost, double gained) {
  private static final int MIN_DEPTH = 15;

  public static Slippage of(LengthHistogram lengths, Locus locus) {
    double lost = 0;
    double gained = 0;
    double units = 0;
    for (int length = lengths.first(); length <= lengths.last(); length++) {
      double reads = lengths.count(length);
      lost += reads * Math.max(locus.repeats() - length, 0);
      gained += reads * Math.max(length - locus.repeats(), 0);
      units += reads * Math.max(length, locus.repeats());
    }
    return new Slippage(lost / units, gained / units);
  }

  /** Whether MSIsensor's tests take a histogram of this depth. */
  public static boolean isMeasurable(LengthHistogram lengths) {
    return lengths.depth() >= MIN_DEPTH;
  }

  /** Whether MSIsensor's tests take a repeat of this size. */
  public static boolean appliesTo(Locus locus) {
    int repeats = locus.repeats();
    return locus.isHomopolymer() ? repeats >= 8 && repeats <= 50 : repeats >= 5 && repeats <= 40;
  }
}
