package org.slipstream.msi.reads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipstream.msi.genome.Region;

/**
 * The windows around loci in file order, cut into stretches that threads read on their own. Every
 * locus belongs to one stretch, so results do not depend on the cuts.
 */
final class SweepPlan {
  /** Per window: the locus's position in the caller's list. */
  final int[] loci;

  final int[] starts;
  final int[] ends;

  /** Per window: where reading must begin for it. */
  final long[] offsets;

  final List<Stretch> stretches = new ArrayList<>();

  /** The windows from {@code first} up to {@code end}, all on one contig. */
  record Stretch(int contig, int first, int end) {}

  SweepPlan(ReadSource source, List<Region> listed, long stretchBytes) {
    loci = new int[listed.size()];
    starts = new int[listed.size()];
    ends = new int[listed.size()];
    offsets = new long[listed.size()];
    long[][] byContig = sortedByContig(source, listed);
    int size = 0;
    for (int contig = 0; contig < byContig.length; contig++) {
      int first = size;
      for (long entry : byContig[contig]) {
        Region window = listed.get((int) entry);
        int start = window.start();
        long offset = source.index().offsetFor(contig, start);
        if (offset == PositionIndex.NO_READS) {
          break;
        }
        if (size > first && source.byteOf(offset) - source.byteOf(offsets[first]) >= stretchBytes) {
          stretches.add(new Stretch(contig, first, size));
          first = size;
        }
        loci[size] = (int) entry;
        starts[size] = start;
        ends[size] = window.end();
        offsets[size++] = offset;
      }
      if (size > first) {
        stretches.add(new Stretch(contig, first, size));
      }
    }
  }

  /** Per contig, each locus's start in the upper half of a number and its position in the lower. */
  private static long[][] sortedByContig(ReadSource source, List<Region> listed) {
    int[] contigs = new int[listed.size()];
    int[] counts = new int[source.contigs().size()];
    for (int i = 0; i < contigs.length; i++) {
      String name = listed.get(i).contig();
      boolean asBefore = i > 0 && name.equals(listed.get(i - 1).contig());
      contigs[i] = asBefore ? contigs[i - 1] : source.contigs().indexOf(name);
      if (contigs[i] >= 0) {
        counts[contigs[i]]++;
      }
    }
    long[][] byContig = new long[counts.length][];
    for (int contig = 0; contig < counts.length; contig++) {
      byContig[contig] = new long[counts[contig]];
      counts[contig] = 0;
    }
    for (int i = 0; i < contigs.length; i++) {
      if (contigs[i] >= 0) {
        byContig[contigs[i]][counts[contigs[i]]++] = (long) listed.get(i).start() << 32 | i;
      }
    }
    for (long[] entries : byContig) {
      Arrays.sort(entries);
    }
    return byContig;
  }
}
