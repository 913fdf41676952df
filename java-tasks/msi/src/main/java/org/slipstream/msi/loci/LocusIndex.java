package org.slipstream.msi.loci;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.msi.genome.Contigs;

/** Finds loci in a list by their place, whichever way their contigs are spelled. */
public final class LocusIndex {
  private static final int EMPTY = -1;

  private final List<Locus> loci;
  private final Map<String, Integer> contigsByName = new HashMap<>();
  private final Map<String, Integer> contigsByKey = new HashMap<>();

  // Open addressing on primitives, since lists run to millions of loci.
  private final long[] places;
  private final int[] positions;

  public LocusIndex(List<Locus> loci) {
    this.loci = loci;
    int slots = Integer.highestOneBit(Math.max(2, loci.size()) * 3);
    places = new long[slots];
    positions = new int[slots];
    Arrays.fill(positions, EMPTY);
    for (int i = 0; i < loci.size(); i++) {
      Locus locus = loci.get(i);
      long place = place(contigsByName.computeIfAbsent(locus.contig(), this::number), locus);
      int slot = slotOf(place);
      places[slot] = place;
      positions[slot] = i;
    }
  }

  private int number(String contig) {
    return contigsByKey.computeIfAbsent(Contigs.key(contig), unused -> contigsByKey.size());
  }

  private static long place(int contig, Locus locus) {
    return (long) contig << 32 | locus.start();
  }

  private int slotOf(long place) {
    int mask = places.length - 1;
    int slot = (int) (place * 0x9E3779B97F4A7C15L >>> 33) & mask;
    while (positions[slot] != EMPTY && places[slot] != place) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  /** The position of the last listed locus that starts where this one does, or -1. */
  public int atPlaceOf(Locus locus) {
    Integer contig = contigsByName.get(locus.contig());
    if (contig == null) {
      contig = contigsByKey.get(Contigs.key(locus.contig()));
    }
    return contig == null ? EMPTY : positions[slotOf(place(contig, locus))];
  }

  /** The position of the locus with the same place, repeat and flanks, or -1. */
  public int indexOf(Locus locus) {
    int position = atPlaceOf(locus);
    return position >= 0 && loci.get(position).hasSequenceOf(locus) ? position : EMPTY;
  }

  /** Each place once: where it is first listed, as it is last described, as in mSINGSlw. */
  public int[] distinctPositions() {
    int[] distinct = new int[loci.size()];
    int count = 0;
    boolean[] taken = new boolean[loci.size()];
    for (Locus locus : loci) {
      int last = atPlaceOf(locus);
      if (!taken[last]) {
        taken[last] = true;
        distinct[count++] = last;
      }
    }
    return Arrays.copyOf(distinct, count);
  }
}
