package org.slipstream.msi.loci;

/**
 * A microsatellite as the reference genome has it. All bases are upper case.
 *
 * @param start the repeat's first base, 0-based
 */
public record Locus(
    String contig, int start, String unit, int repeats, String leftFlank, String rightFlank) {

  /** The first base after the repeat. */
  public int end() {
    return start + unit.length() * repeats;
  }

  public boolean isHomopolymer() {
    return unit.length() == 1;
  }

  /** Whether reads are measured alike at both, wherever they lie. */
  public boolean hasSequenceOf(Locus other) {
    return repeats == other.repeats
        && unit.equals(other.unit)
        && leftFlank.equals(other.leftFlank)
        && rightFlank.equals(other.rightFlank);
  }

  /** Such as {@code chr2:47414420}. */
  public String name() {
    return contig + ":" + start;
  }
}
