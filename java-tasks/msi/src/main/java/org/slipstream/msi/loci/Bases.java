package org.slipstream.msi.loci;

import org.slipstream.core.Internal;

/** Operations on DNA text. */
@Internal
public final class Bases {
  private Bases() {}

  /** Any letter but an upper-case A, C, G or T becomes N. */
  public static String reverseComplement(String bases) {
    char[] letters = new char[bases.length()];
    for (int i = 0; i < letters.length; i++) {
      letters[letters.length - 1 - i] = "NTGCA".charAt("ACGT".indexOf(bases.charAt(i)) + 1);
    }
    return new String(letters);
  }
}
