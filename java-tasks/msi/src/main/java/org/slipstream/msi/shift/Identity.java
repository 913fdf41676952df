package org.slipstream.msi.shift;

import java.util.Arrays;
import java.util.List;
import org.slipstream.core.Internal;
import org.slipstream.msi.count.LengthHistogram;

/**
 * Whether a tumour and its normal have one person's inherited lengths. MSI adds shorter alleles, a
 * swap of the two seems to take them away, and the loss of a chromosome takes any away. Only
 * another person both adds and takes away alleles on both sides.
 *
 * @param compared the loci that both cover
 * @param differing those with an allele that one of the two lacks
 * @param rarestKind how many show the rarest of the four kinds of difference
 */
@Internal
public record Identity(int compared, int differing, int rarestKind) {
  /** Lower than an allele's usual half, since MSI moves part of its reads away. */
  private static final double ALLELE_SHARE = 0.22;

  /** From this length on, one person's peak may differ by a unit between libraries. */
  private static final int WANDERING_REPEATS = 20;

  private static final int FEWEST_OF_EACH_KIND = 2;
  private static final double LEAST_SHARE_OF_LOCI = 0.01;

  /** Between two people the four kinds are about equally common. */
  private static final double LEAST_SHARE_OF_DIFFERENCES = 0.1;

  public static Identity of(List<Observation> loci) {
    int[] kinds = new int[4];
    int compared = 0;
    int differing = 0;
    for (Observation locus : loci) {
      if (!locus.stable().isMatched()) {
        continue;
      }
      LengthHistogram normal = locus.stable().samples().get(0);
      int slack = locus.prior().repeats() >= WANDERING_REPEATS ? 1 : 0;
      boolean[] found = {
        isGained(locus.tumor(), normal, Direction.SHORTER, slack),
        isGained(locus.tumor(), normal, Direction.LONGER, slack),
        isLost(locus.tumor(), normal, Direction.SHORTER, slack),
        isLost(locus.tumor(), normal, Direction.LONGER, slack)
      };
      boolean differs = false;
      for (int kind = 0; kind < kinds.length; kind++) {
        kinds[kind] += found[kind] ? 1 : 0;
        differs |= found[kind];
      }
      compared++;
      differing += differs ? 1 : 0;
    }
    return new Identity(compared, differing, Arrays.stream(kinds).min().orElseThrow());
  }

  /**
   * Whether the tumour has an allele further out than any of the normal's, that the normal lacks.
   */
  private static boolean isGained(
      LengthHistogram tumor, LengthHistogram normal, Direction direction, int slack) {
    int own = outermost(tumor, direction);
    return direction.step * (own - outermost(normal, direction)) > slack
        && lacks(normal, tumor, own);
  }

  /** Whether the tumour lacks the normal's outermost allele and has one further in. */
  private static boolean isLost(
      LengthHistogram tumor, LengthHistogram normal, Direction direction, int slack) {
    int theirs = outermost(normal, direction);
    Direction inward = direction == Direction.SHORTER ? Direction.LONGER : Direction.SHORTER;
    return direction.step * (theirs - outermost(tumor, inward)) > slack
        && lacks(tumor, normal, theirs);
  }

  /** The commonest length if no other has an allele's share. */
  private static int outermost(LengthHistogram lengths, Direction direction) {
    int length = direction == Direction.SHORTER ? lengths.first() : lengths.last();
    int mode = lengths.mode();
    while (length != mode && lengths.count(length) < ALLELE_SHARE * lengths.depth()) {
      length -= direction.step;
    }
    return length;
  }

  private static boolean lacks(LengthHistogram sample, LengthHistogram holder, int length) {
    return Observation.isLacking(
        sample.count(length), (double) holder.count(length) / holder.depth() * sample.depth());
  }

  public boolean isTwoPeople() {
    return rarestKind >= FEWEST_OF_EACH_KIND
        && rarestKind >= LEAST_SHARE_OF_LOCI * compared
        && rarestKind >= LEAST_SHARE_OF_DIFFERENCES * differing;
  }
}
