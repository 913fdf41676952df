package org.slipstream.msi.shift;

import org.slipstream.msi.count.LengthHistogram;

/** The two ways in which a repeat can change. */
public enum Direction {
  SHORTER(-1),
  LONGER(1);

  final int step;

  Direction(int step) {
    this.step = step;
  }

  /** The reads of this length or further in this direction. */
  int tail(LengthHistogram lengths, int cut) {
    return this == SHORTER ? lengths.between(0, cut) : lengths.between(cut, lengths.last());
  }

  /** Unstable homopolymers nearly always shorten; longer units go either way. */
  double prior(boolean homopolymer) {
    double shortens = homopolymer ? 0.9 : 0.6;
    return this == SHORTER ? shortens : 1 - shortens;
  }
}
