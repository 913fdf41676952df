package org.slipstream.msi.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.Marker;

/**
 * Deals out a genome's loci by blocks, those with the most telling repeats first. Neighbours come
 * with the same reads at little cost, and keep the mix of repeats like that of the whole list. The
 * order depends on the list alone, so samples meet at the same loci.
 */
@Internal
public final class RichestFirst {
  private static final int BLOCK_SHIFT = 16;
  private static final int TELLING_IN_FIRST_ROUND = 500;
  private static final int GROWTH = 3;

  private static final int MOST_TELLING = 4000;

  /** Shorter homopolymers slip less often; few short reads span longer ones. */
  private static final int SHORTEST_TELLING = 15;

  private static final int LONGEST_TELLING = 40;

  private final List<Block> blocks = new ArrayList<>();
  private final Set<Integer> markers;
  private int dealt;
  private int tellingDealt;
  private int telling;

  /** Neighbours in the list, from one position up to another. */
  private record Block(int from, int to, int telling, long lot) {}

  public RichestFirst(List<Locus> loci, Contigs genome) {
    markers = new TreeSet<>(Marker.findIn(loci, genome).values());
    for (int from = 0, to = 0; from < loci.size(); from = to) {
      Locus first = loci.get(from);
      int found = 0;
      for (; to < loci.size() && shareBlock(first, loci.get(to)); to++) {
        found += isTelling(loci.get(to)) ? 1 : 0;
      }
      blocks.add(new Block(from, to, found, lot(first.contig(), first.start() >> BLOCK_SHIFT)));
      telling += found;
    }
    blocks.sort(
        Comparator.comparingInt((Block block) -> -block.telling).thenComparingLong(Block::lot));
  }

  static boolean isTelling(Locus locus) {
    return locus.isHomopolymer()
        && locus.repeats() >= SHORTEST_TELLING
        && locus.repeats() <= LONGEST_TELLING;
  }

  /** Shuffles the blocks of a genome, the same way under any spelling of its contigs. */
  static long lot(String contig, int block) {
    return new SplittableRandom((long) Contigs.key(contig).hashCode() << 32 | block).nextLong();
  }

  private static boolean shareBlock(Locus one, Locus other) {
    return one.start() >> BLOCK_SHIFT == other.start() >> BLOCK_SHIFT
        && one.contig().equals(other.contig());
  }

  /** Whether a first round would leave at least as many telling loci unread. */
  boolean isWorthwhile() {
    return telling >= 2 * TELLING_IN_FIRST_ROUND;
  }

  /** Whether some loci have not been dealt out. */
  public boolean hasMore() {
    return dealt < blocks.size();
  }

  /**
   * Has growing rounds of loci counted until the question is settled, or none is left.
   *
   * @param countMore counts at these positions of the list, and returns all counts so far
   */
  public SampleCounts countUntil(
      Function<int[], SampleCounts> countMore, Predicate<SampleCounts> isSettled) {
    for (long total = TELLING_IN_FIRST_ROUND; ; total *= GROWTH) {
      SampleCounts soFar = countMore.apply(dealUpTo(total));
      if (!hasMore() || isSettled.test(soFar)) {
        return soFar;
      }
    }
  }

  /** Whether the counts hold several times the loci that a call weighs. */
  public static boolean isAmple(SampleCounts counts) {
    return IntStream.range(0, counts.loci().size())
            .filter(i -> isTelling(counts.loci().get(i)))
            .filter(i -> counts.fragments().get(i).depth() >= SampleCounts.MIN_DEPTH)
            .count()
        >= MOST_TELLING;
  }

  /** The list positions that bring the telling loci dealt up to a total. Markers come at once. */
  private int[] dealUpTo(long total) {
    IntStream.Builder positions = IntStream.builder();
    if (dealt == 0) {
      markers.forEach(positions::add);
    }
    for (; hasMore() && tellingDealt < total; dealt++) {
      Block block = blocks.get(dealt);
      IntStream.range(block.from, block.to).filter(i -> !markers.contains(i)).forEach(positions);
      tellingDealt += block.telling;
    }
    return positions.build().toArray();
  }
}
