package org.slipstream.msi.shift;

import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.Internal;
import org.slipstream.msi.count.LengthHistogram;

/**
 * The lengths that a locus would show if the tumour were stable.
 *
 * @param samples none if only the reference genome's length is known
 * @param pooled the sum of the samples
 * @param isMatched whether the first sample is the patient's normal, which settles the genotype
 */
public record StableLengths(
    List<LengthHistogram> samples, LengthHistogram pooled, boolean isMatched) {
  /** One allele that is one unit off moves the centre by twice this. */
  private static final double SAME_GENOTYPE = 0.25;

  /** Two libraries of one genotype lie within this many of one library's wanders. */
  private static final double WANDERS_APART = 3.5;

  private static final int FEWEST_KEPT = 3;

  public static StableLengths ofBaseline(List<LengthHistogram> samples) {
    return new StableLengths(samples, LengthHistogram.sum(samples), false);
  }

  /** When there is no stable sample. */
  @Internal
  public static StableLengths ofReference(int repeats) {
    int length = Math.min(repeats, LengthHistogram.LONGEST);
    return new StableLengths(List.of(), LengthHistogram.of(length, 1), false);
  }

  /**
   * The normal, joined by the baseline's samples that may have its genotype. They show how much
   * libraries differ, so one is kept even if its peak has wandered or it has a far tail.
   */
  public static StableLengths ofNormal(LengthHistogram normal, List<LengthHistogram> baseline) {
    List<LengthHistogram> alike = new ArrayList<>(List.of(normal));
    double centre = centre(normal);
    for (LengthHistogram sample : baseline) {
      if (Math.abs(centre(sample) - centre) <= tolerance(normal, sample)) {
        alike.add(sample);
      }
    }
    return new StableLengths(alike, LengthHistogram.sum(alike), true);
  }

  /**
   * The baseline without those who inherited shorter alleles than the tumour has. Their reads would
   * hide a faint shift, and an unstable tumour is shorter than all of them anyway.
   */
  @Internal
  public static StableLengths ofBaseline(List<LengthHistogram> samples, LengthHistogram tumor) {
    List<LengthHistogram> kept = new ArrayList<>();
    double centre = centre(tumor);
    for (LengthHistogram sample : samples) {
      if (centre - centre(sample) <= tolerance(tumor, sample)) {
        kept.add(sample);
      }
    }
    return ofBaseline(kept.size() >= FEWEST_KEPT ? kept : samples);
  }

  /** How far apart the centres of two libraries of one genotype may be. */
  private static double tolerance(LengthHistogram own, LengthHistogram other) {
    double variance = peakVariance(own);
    double noise = Math.sqrt(variance / own.depth() + variance / other.depth());
    return Math.max(Math.max(SAME_GENOTYPE, noise), WANDERS_APART * LocusNoise.WANDER * variance);
  }

  /** The mean of the middle half of the reads. */
  private static double centre(LengthHistogram lengths) {
    double quarter = lengths.depth() / 4.0;
    double sum = 0;
    for (int length = lengths.first(), before = 0; length <= lengths.last(); length++) {
      int after = before + lengths.count(length);
      sum += length * Math.max(0, Math.min(after, 3 * quarter) - Math.max(before, quarter));
      before = after;
    }
    return sum / (2 * quarter);
  }

  /** The mean variance of the samples' own peaks, which inherited differences do not widen. */
  double peakVariance() {
    double top = 0;
    for (LengthHistogram sample : samples) {
      top += (double) sample.count(sample.mode()) / sample.depth();
    }
    return samples.isEmpty() ? 0 : Shape.peakVariance(top / samples.size());
  }

  private static double peakVariance(LengthHistogram lengths) {
    return Shape.peakVariance((double) lengths.count(lengths.mode()) / lengths.depth());
  }
}
