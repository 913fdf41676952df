package org.slipstream.msi.shift;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.msi.count.LengthHistogram;

/**
 * The lengths that a locus would show if the tumour were stable.
 *
 * @param pooled the sum of the samples
 * @param isMatched whether the patient's own normal settles the genotype
 */
public record StableLengths(
    List<LengthHistogram> samples, LengthHistogram pooled, boolean isMatched) {

  /** One allele that is one unit off moves the mean by twice this. */
  private static final double SAME_GENOTYPE = 0.25;

  /** A length with this share of the commonest one's reads may be an inherited allele. */
  private static final double ALLELE_HEIGHT = 0.4;

  public static StableLengths ofBaseline(List<LengthHistogram> samples) {
    return new StableLengths(samples, LengthHistogram.sum(samples), false);
  }

  /** The normal, joined by the baseline's samples of its genotype, which fill in rare stutter. */
  public static StableLengths ofNormal(LengthHistogram normal, List<LengthHistogram> baseline) {
    List<LengthHistogram> alike = new ArrayList<>(List.of(normal));
    double mean = normal.mean();
    double meanVariance = normal.variance() / normal.depth();
    for (LengthHistogram sample : baseline) {
      double noise = Math.sqrt(meanVariance + sample.variance() / sample.depth());
      if (Math.abs(sample.mean() - mean) <= Math.max(SAME_GENOTYPE, noise)) {
        alike.add(sample);
      }
    }
    return new StableLengths(alike, LengthHistogram.sum(alike), true);
  }

  /**
   * The outermost length that may be inherited. Only tails beyond it are tested, so that the loss
   * of one of two alleles, which is common in stable tumours, does not look like a new allele.
   */
  int edge(Direction direction) {
    double height = ALLELE_HEIGHT * pooled.count(pooled.mode());
    int edge = direction == Direction.SHORTER ? pooled.first() : pooled.last();
    while (pooled.count(edge) < height) {
      edge -= direction.step;
    }
    return edge;
  }

  /**
   * How much more of the outermost allele the tumour has than its normal, if the normal has two
   * distinct ones. Losing the other allele raises this one's stutter as much.
   */
  double dosage(LengthHistogram tumor, Direction direction) {
    double height = ALLELE_HEIGHT * pooled.count(pooled.mode());
    boolean hasValley =
        IntStream.range(edge(Direction.SHORTER), edge(Direction.LONGER))
            .anyMatch(length -> pooled.count(length) < height);
    if (!isMatched || !hasValley) {
      return 1;
    }
    int edge = edge(direction);
    double inTumor = (double) tumor.count(edge) / tumor.depth();
    return Math.max(1, Math.min(2, inTumor * pooled.depth() / pooled.count(edge)));
  }
}
