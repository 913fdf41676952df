package org.slipstream.msi.count;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.reads.AlignedRead;
import org.slipstream.msi.reads.LocusCollector;
import org.slipstream.msi.reads.ReadsFile;

/** Finds the parts of a region that enough reads cover. */
final class Coverage implements LocusCollector<List<Region>> {
  private static final int PROBES = 24;
  private static final int PROBE_BASES = 2000;

  /** An exome's stray reads reach this depth in few places, and a usable genome in nearly all. */
  private static final int DEPTH_OF_A_GENOME = 4;

  private final Region region;
  private final List<Region> covered = new ArrayList<>();

  /** The furthest ends so far, rising. Reads come by start, so all these reach the first. */
  private final int[] ends;

  private int from;
  private int to;

  Coverage(Region region, int depth) {
    this.region = region;
    ends = new int[depth];
  }

  /** Whether the reads cover most of their genome, judged at places spread evenly over it. */
  static boolean isGenomeWide(ReadsFile reads, int threads) {
    Contigs contigs = reads.contigs();
    long total = IntStream.range(0, contigs.size()).mapToLong(i -> contigs.get(i).length()).sum();
    long step = Math.max(PROBE_BASES, total / PROBES);
    List<Region> probes = new ArrayList<>();
    long next = step / 2;
    for (int i = 0; i < contigs.size(); i++) {
      Contigs.Contig contig = contigs.get(i);
      for (; next < contig.length(); next += step) {
        int end = (int) Math.min(next + PROBE_BASES, contig.length());
        probes.add(new Region(contig.name(), (int) next, end));
      }
      next -= Math.max(0, contig.length());
    }
    long covered = 0;
    for (List<Region> parts :
        reads.<List<Region>>collect(
            probes, threads, i -> new Coverage(probes.get(i), DEPTH_OF_A_GENOME))) {
      covered += parts == null ? 0 : bases(parts);
    }
    return 2 * covered > bases(probes);
  }

  private static long bases(List<Region> regions) {
    return regions.stream().mapToLong(each -> each.end() - each.start()).sum();
  }

  @Override
  public void add(AlignedRead read) {
    int end = read.end();
    if (end <= ends[0] || read.has(AlignedRead.UNMAPPED)) {
      return;
    }
    int slot = 0;
    for (; slot + 1 < ends.length && ends[slot + 1] < end; slot++) {
      ends[slot] = ends[slot + 1];
    }
    ends[slot] = end;
    if (ends[0] > read.start()) {
      if (read.start() > to) {
        keep();
        from = read.start();
      }
      to = ends[0];
    }
  }

  private void keep() {
    int start = Math.max(from, region.start());
    int end = Math.min(to, region.end());
    if (start < end) {
      covered.add(new Region(region.contig(), start, end));
    }
  }

  @Override
  public List<Region> finish() {
    keep();
    return covered;
  }
}
