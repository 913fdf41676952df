package org.slipstream.simulate.reads;

/**
 * A piece of DNA that is read from both ends.
 *
 * @param start its first base on the reference as it would be with {@code copies} repeat units
 * @param copies the copies of the nearest repeat's unit, after PCR
 */
record Fragment(int start, int length, int copies, boolean duplicate) {
  static final int READ_LENGTH = 100;
  static final int LONGEST = 450;

  /** Where the reverse-strand read begins. */
  int mateStart() {
    return start + length - READ_LENGTH;
  }

  int repeatEnd(Repeat repeat) {
    return repeat.start() + copies * repeat.unit().length();
  }

  boolean readsTouch(Repeat repeat) {
    return touches(start, repeat) || touches(mateStart(), repeat);
  }

  private boolean touches(int readStart, Repeat repeat) {
    return readStart < repeatEnd(repeat) && readStart + READ_LENGTH > repeat.start();
  }

  /** Whether the read that begins there holds the whole repeat and both its flanks. */
  boolean spans(int readStart, Repeat repeat) {
    return readStart <= repeat.start() - Panel.FLANK
        && readStart + READ_LENGTH >= repeatEnd(repeat) + Panel.FLANK;
  }
}
