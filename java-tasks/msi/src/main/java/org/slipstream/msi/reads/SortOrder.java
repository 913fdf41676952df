package org.slipstream.msi.reads;

import java.nio.file.Path;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Contigs;

/** Checks that places come in coordinate order, with unplaced reads last. */
final class SortOrder {
  private final Path file;
  private final Contigs contigs;
  private int lastContig;
  private int lastStart = -1;

  SortOrder(Path file, Contigs contigs) {
    this.file = file;
    this.contigs = contigs;
  }

  static InputException unsorted(Path file, String evidence) {
    return new InputException(
        file, "is not sorted by coordinate (" + evidence + "); sort it with samtools sort");
  }

  /** An unplaced read has contig -1. */
  void check(int contig, int start) {
    int order = Integer.compareUnsigned(contig, lastContig);
    if (order < 0 || order == 0 && contig >= 0 && start < lastStart) {
      throw unsorted(file, place(contig, start) + " follows " + place(lastContig, lastStart));
    }
    lastContig = contig;
    lastStart = start;
  }

  private String place(int contig, int start) {
    return contig < 0 ? "an unplaced read" : contigs.get(contig).name() + ":" + (start + 1);
  }
}
