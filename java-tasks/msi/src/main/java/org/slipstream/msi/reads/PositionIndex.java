package org.slipstream.msi.reads;

import java.util.Arrays;

/**
 * Says where to start reading for a position. BAI, CSI and CRAM containers all come down to this:
 * per contig, rising positions with the offset before which no read reaches that far.
 */
final class PositionIndex {
  static final long NO_READS = -1;

  private static final int[] NO_POSITIONS = {};
  private static final long[] NO_OFFSETS = {};

  private final int[][] positions;
  private final long[][] offsets;
  private final int[] sizes;
  private final int[] ends;

  PositionIndex(int contigs) {
    positions = new int[contigs][];
    offsets = new long[contigs][];
    sizes = new int[contigs];
    ends = new int[contigs];
    Arrays.fill(positions, NO_POSITIONS);
    Arrays.fill(offsets, NO_OFFSETS);
  }

  /** Notes that no read before the offset reaches the position. Positions must not fall. */
  void add(int contig, int position, long offset) {
    int size = sizes[contig];
    if (size > 0 && offset <= offsets[contig][size - 1]) {
      return;
    }
    if (size > 0 && position == positions[contig][size - 1]) {
      offsets[contig][size - 1] = offset;
      return;
    }
    if (size == positions[contig].length) {
      positions[contig] = Arrays.copyOf(positions[contig], 2 * size + 4);
      offsets[contig] = Arrays.copyOf(offsets[contig], 2 * size + 4);
    }
    positions[contig][size] = position;
    offsets[contig][size] = offset;
    sizes[contig]++;
  }

  /** Notes that reads may reach up to this position. */
  void extend(int contig, long end) {
    ends[contig] = (int) Math.max(ends[contig], Math.min(end, Integer.MAX_VALUE));
  }

  /** The position that no read noted so far reaches. */
  int end(int contig) {
    return ends[contig];
  }

  /** An offset at or before the first read that reaches the position, or {@link #NO_READS}. */
  long offsetFor(int contig, int position) {
    if (sizes[contig] == 0 || position >= ends[contig]) {
      return NO_READS;
    }
    int found = Arrays.binarySearch(positions[contig], 0, sizes[contig], position);
    return offsets[contig][found >= 0 ? found : Math.max(0, -found - 2)];
  }
}
