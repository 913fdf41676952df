package org.slipstream.msi.loci;

import org.slipstream.core.InputException;

/**
 * What counts as a microsatellite.
 *
 * @param minHomopolymer the fewest copies of a single base
 * @param maxUnit the longest unit
 * @param minRepeats the fewest copies of a longer unit
 * @param flank the bases recorded on each side
 */
public record ScanSettings(int minHomopolymer, int maxUnit, int minRepeats, int flank) {
  /** Those of MSIsensor-pro 1.3. */
  public static final ScanSettings DEFAULT = new ScanSettings(8, 6, 5, 5);

  public ScanSettings {
    requireRange("the shortest homopolymer", minHomopolymer, 2, 1000);
    requireRange("the longest unit", maxUnit, 1, 32);
    requireRange("the fewest repeats", minRepeats, 2, 1000);
    requireRange("the flank length", flank, 1, 31);
  }

  private static void requireRange(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(what + " must be from " + least + " to " + most + ", not " + value);
    }
  }

  int minCopies(int unitLength) {
    return unitLength == 1 ? minHomopolymer : minRepeats;
  }
}
