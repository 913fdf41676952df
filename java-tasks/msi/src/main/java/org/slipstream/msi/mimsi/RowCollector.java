package org.slipstream.msi.mimsi;

import java.util.Arrays;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.reads.AlignedRead;
import org.slipstream.msi.reads.LocusCollector;

/** Turns each read that spans a locus into a row. */
final class RowCollector implements LocusCollector<ReadRows> {
  private static final int MATCH = 0;
  private static final int SEQUENCE_MATCH = 7;
  private static final int SEQUENCE_MISMATCH = 8;

  private final int start;
  private final int end;
  private final int skippedFlags;
  private final byte[] operations;
  private final ReadRows rows;

  RowCollector(Locus locus, boolean skipDuplicates) {
    start = locus.start();
    end = locus.end();
    skippedFlags = AlignedRead.UNMAPPED | (skipDuplicates ? AlignedRead.DUPLICATE : 0);
    operations = new byte[end - start];
    rows = new ReadRows(operations.length);
  }

  /**
   * Clips and insertions take up columns although they consume no reference, which slides the
   * window to the left. MiMSI's published weights were trained that way, so it stays.
   */
  @Override
  public void add(AlignedRead read) {
    if (read.start() > start || read.has(skippedFlags) || read.end() < end) {
      return;
    }
    long column = read.start() - start;
    for (int i = 0, size = read.cigarSize(); i < size && column < operations.length; i++) {
      long next = column + read.cigarLength(i);
      if (next > 0) {
        int last = (int) Math.min(next, operations.length);
        Arrays.fill(operations, (int) Math.max(column, 0), last, code(read.cigarOperator(i)));
      }
      column = next;
    }
    rows.add(operations, read.mappingQuality(), read.has(AlignedRead.REVERSE));
  }

  /** An aligner's choice of = and X over M says nothing about the sample. */
  private static byte code(int operator) {
    return (byte) (operator == SEQUENCE_MATCH || operator == SEQUENCE_MISMATCH ? MATCH : operator);
  }

  @Override
  public ReadRows finish() {
    return rows;
  }
}
