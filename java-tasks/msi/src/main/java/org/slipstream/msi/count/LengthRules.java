package org.slipstream.msi.count;

import org.slipstream.msi.loci.Locus;

/** The ways of reading a repeat's length, in copies of its unit, off a read's bases. */
final class LengthRules {
  static final int NONE = -1;

  private final String left;
  private final String unit;
  private final String right;

  /** Where the last match of {@link #flanked} has its first copy. */
  private int repeatStart;

  LengthRules(Locus locus) {
    left = locus.leftFlank();
    unit = locus.unit();
    right = locus.rightFlank();
  }

  /** The first left flank at or after an offset, or -1. Every rule starts from this. */
  int findLeft(String bases, int from) {
    return bases.indexOf(left, from);
  }

  /**
   * MSIsensor's rule: the first left flank that is followed by whole copies and the right flank.
   */
  int flanked(String bases, int firstLeft) {
    for (int at = firstLeft; at >= 0; at = findLeft(bases, at + 1)) {
      int start = at + left.length();
      int end = endOfCopies(bases, start);
      if (end > start && bases.startsWith(right, end)) {
        repeatStart = start;
        return (end - start) / unit.length();
      }
    }
    return NONE;
  }

  int repeatStart() {
    return repeatStart;
  }

  /**
   * mSINGSlw's rule: count units between the first left flank and the next right flank, and accept
   * that length if the read holds such a repeat, with both flanks, anywhere.
   */
  int msings(String bases, int firstLeft) {
    int start = firstLeft + left.length();
    int end = firstLeft < 0 ? -1 : bases.indexOf(right, start);
    if (end < 0) {
      return NONE;
    }
    int nextLeft = findLeft(bases, start);
    if (nextLeft >= 0 && nextLeft < end + right.length()) {
      return NONE;
    }
    if (endOfCopies(bases, start) >= end && (end - start) % unit.length() == 0) {
      return (end - start) / unit.length();
    }
    int copies = 0;
    for (int at = bases.indexOf(unit, start);
        at >= 0 && at + unit.length() <= end;
        at = bases.indexOf(unit, at + unit.length())) {
      copies++;
    }
    return bases.contains(left + unit.repeat(copies) + right) ? copies : NONE;
  }

  private int endOfCopies(String bases, int start) {
    int end = start;
    if (unit.length() == 1) {
      char base = unit.charAt(0);
      while (end < bases.length() && bases.charAt(end) == base) {
        end++;
      }
    } else {
      while (bases.startsWith(unit, end)) {
        end += unit.length();
      }
    }
    return end;
  }
}
