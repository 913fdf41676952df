package org.slipstream.msi.call;

/** What a caller made of a locus: a verdict, or the reason why it has none. */
enum LocusState {
  STABLE("stable"),
  UNSTABLE("unstable"),
  TUMOR_TOO_SHALLOW("too few reads in the tumour"),
  NORMAL_TOO_SHALLOW("too few reads in the normal"),
  NOT_IN_BASELINE("not covered by the baseline"),
  CANNOT_SLIP("repeat too short to slip"),
  OUT_OF_RANGE("repeat too short or too long for the method"),
  LESS_INFORMATIVE("enough more informative loci");

  private final String words;

  LocusState(String words) {
    this.words = words;
  }

  static LocusState of(boolean unstable) {
    return unstable ? UNSTABLE : STABLE;
  }

  boolean isUsed() {
    return this == STABLE || this == UNSTABLE;
  }

  @Override
  public String toString() {
    return words;
  }
}
