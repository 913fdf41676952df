package org.slipstream.msi.shift;

import java.util.stream.IntStream;
import org.slipstream.core.Internal;
import org.slipstream.msi.count.LengthHistogram;

/** A tumour's lengths at one locus, with all that they are judged against. */
@Internal
public record Observation(RepeatPrior prior, LengthHistogram tumor, StableLengths stable) {
  /** A length with this share of reads is an allele of most cells. */
  private static final double ALLELE_SHARE = 0.3;

  /** A sample lacks an allele if it has this many times less of it, which stutter may leave. */
  private static final double LACKING = 5;

  /** Too few reads may miss an allele by chance. */
  private static final double FEWEST_MISSING_READS = 6;

  /** Whether the tumour has an allele further in a direction than the stable samples reach. */
  public boolean tumorReaches(Direction direction) {
    if (!stable.samples().isEmpty()) {
      return reachesBeyond(tumor, stable.pooled(), direction);
    }
    // The reference has no stutter, so only a peak beyond it tells, not a tail.
    int[] counts = tumor.counts();
    return IntStream.range(0, counts.length)
        .anyMatch(
            i ->
                direction.step * (tumor.first() + i - prior.repeats()) > 0
                    && counts[i] >= ALLELE_SHARE * tumor.depth());
  }

  /** Whether the matched normal has an allele further in a direction than the tumour reaches. */
  public boolean normalReaches(Direction direction) {
    return stable.isMatched() && reachesBeyond(stable.samples().get(0), tumor, direction);
  }

  private static boolean reachesBeyond(
      LengthHistogram one, LengthHistogram other, Direction direction) {
    int cut = direction == Direction.SHORTER ? one.first() : one.last();
    while (direction.tail(one, cut) < ALLELE_SHARE * one.depth()) {
      cut -= direction.step;
    }
    double expected = (double) direction.tail(one, cut) / one.depth() * other.depth();
    return isLacking(direction.tail(other, cut), expected);
  }

  static boolean isLacking(int reads, double expected) {
    return expected >= FEWEST_MISSING_READS && LACKING * reads <= expected;
  }
}
