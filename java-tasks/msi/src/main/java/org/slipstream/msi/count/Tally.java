package org.slipstream.msi.count;

import java.util.Arrays;

/** A histogram in the making. */
final class Tally {
  private static final int ROOM = 8;

  private int[] counts = {};

  /** Ignores {@link LengthRules#NONE}, and lengths beyond {@link LengthHistogram#LONGEST}. */
  void add(int length) {
    if (length >= 0 && length <= LengthHistogram.LONGEST) {
      if (length >= counts.length) {
        counts = Arrays.copyOf(counts, length + ROOM);
      }
      counts[length]++;
    }
  }

  LengthHistogram toHistogram() {
    return LengthHistogram.of(0, counts);
  }
}
