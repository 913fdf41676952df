package org.slipstream.msi.reads;

/** Facts about BAM's CIGAR operator codes, which count through {@code MIDNSHP=X}. */
final class Cigars {
  static final int MATCH = 0;
  static final int INSERTION = 1;
  static final int DELETION = 2;
  static final int SKIP = 3;
  static final int SOFT_CLIP = 4;
  static final int HARD_CLIP = 5;
  static final int PADDING = 6;

  private static final int CONSUME_READ = 0b1_1001_0011;
  private static final int CONSUME_REFERENCE = 0b1_1000_1101;

  private Cigars() {}

  static boolean consumesRead(int operator) {
    return (CONSUME_READ >> operator & 1) != 0;
  }

  static boolean consumesReference(int operator) {
    return (CONSUME_REFERENCE >> operator & 1) != 0;
  }
}
