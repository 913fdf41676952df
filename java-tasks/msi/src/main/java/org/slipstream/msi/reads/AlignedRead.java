package org.slipstream.msi.reads;

/**
 * One record of a BAM or CRAM file. It is a view that the next record overwrites, and it decodes
 * only what is asked of it.
 */
public interface AlignedRead {
  int PAIRED = 0x1;
  int UNMAPPED = 0x4;
  int REVERSE = 0x10;
  int SECONDARY = 0x100;
  int FAILED_QC = 0x200;
  int DUPLICATE = 0x400;
  int SUPPLEMENTARY = 0x800;

  /** The first aligned reference position, 0-based. */
  int start();

  /** The position after the last aligned one; an unmapped read covers one base. */
  int end();

  int flags();

  default boolean has(int anyOfFlags) {
    return (flags() & anyOfFlags) != 0;
  }

  int mappingQuality();

  /** The number of CIGAR elements. */
  int cigarSize();

  /** BAM's code for an element's operator: the position in {@code MIDNSHP=X}. */
  int cigarOperator(int element);

  int cigarLength(int element);

  /** The stored sequence, soft clips included; empty if the record has none. */
  String bases();

  /** The same for both reads of a pair; 0 if the record has no name. */
  long nameHash();

  /**
   * Where in {@link #bases} a reference position lies. Beyond the alignment's ends the read is
   * taken to run on without gaps, so the result may lie outside it.
   */
  default int offsetOf(int position) {
    int reference = start();
    int offset = 0;
    int clipped = 0;
    for (int i = 0, size = cigarSize(); i < size; i++) {
      int operator = cigarOperator(i);
      int length = cigarLength(i);
      if (Cigars.consumesReference(operator)) {
        if (position < reference + length) {
          boolean inGap = !Cigars.consumesRead(operator) && position > reference;
          return inGap ? offset : offset + position - reference;
        }
        reference += length;
      }
      offset += Cigars.consumesRead(operator) ? length : 0;
      clipped += i > 0 && operator == Cigars.SOFT_CLIP ? length : 0;
    }
    return offset - clipped + position - reference;
  }
}
