package org.slipstream.msi.shift;

import java.util.Arrays;
import java.util.List;
import org.slipstream.msi.count.LengthHistogram;

/** The stable samples at one cut, parted into the usual ones and those with far more reads. */
final class StableSpread {
  /** The built-in priors weigh as much as this many stable samples. */
  private static final double PRIOR_SAMPLES = 4;

  /** A sample this many deviations above the median is unusual. */
  private static final double OUTLIER = 4;

  /** An unusual sample with this many more of its reads in the tail has an allele there. */
  private static final double ALLELE_EXCESS = 0.25;

  /** No tail is taken to be empty, however many reads missed it. */
  private static final double FEWEST_PRIOR_READS = 0.05;

  private final double wandering;
  private final double variation;
  private int size;
  private int carriers;
  private int farTails;
  private int usual;
  private double inTail;
  private double reads;
  private double squaredDepths;
  private double squaredShares;

  /**
   * Parts the samples.
   *
   * @param wandering by how much a wandering peak changes the tail's share, as a deviation
   * @param variation by how much stutter changes it, as a multiple of it
   */
  StableSpread(
      StableLengths stable, Direction direction, int cut, double wandering, double variation) {
    this.wandering = wandering;
    this.variation = variation;
    List<LengthHistogram> samples = stable.samples();
    if (samples.isEmpty()) {
      return;
    }
    double[] shares = new double[samples.size()];
    for (int i = 0; i < shares.length; i++) {
      shares[i] = (double) direction.tail(samples.get(i), cut) / samples.get(i).depth();
    }
    double[] scratch = shares.clone();
    double median = lowerMedian(scratch);
    for (int i = 0; i < shares.length; i++) {
      scratch[i] = Math.abs(scratch[i] - median);
    }
    double variance = Math.max(priorVariance(median), square(1.5 * lowerMedian(scratch)));
    for (int i = 0; i < shares.length; i++) {
      int depth = samples.get(i).depth();
      double excess = shares[i] - median;
      boolean unusual =
          excess > 0
              && square(excess / OUTLIER)
                  > variance + (median + 1.0 / depth) * (1 - median) / depth;
      size++;
      if (unusual && i == 0 && stable.isMatched()) {
        // What the patient's own normal has is no surprise in the tumour.
        addUsual(shares[i], depth);
        return;
      } else if (!unusual) {
        addUsual(shares[i], depth);
      } else if (excess > ALLELE_EXCESS) {
        carriers++;
      } else {
        farTails++;
      }
    }
  }

  private void addUsual(double share, double depth) {
    usual++;
    inTail += share * depth;
    reads += depth;
    squaredDepths += depth * depth;
    squaredShares += share * share * depth;
  }

  /**
   * What one more usual sample would show.
   *
   * @param byLength the share that the repeat's length predicts, for a tail that few reads reach
   */
  Share usual(double byLength) {
    if (usual == 0) {
      return new Share(0, square(wandering));
    }
    double priorReads = Math.min(1, Math.max(FEWEST_PRIOR_READS, byLength * reads));
    double mean = (inTail + priorReads) / (reads + Math.min(reads, priorReads / byLength));
    double spread = mean * (1 - mean);
    int degrees = usual - 1;
    double between =
        degrees == 0
            ? 0
            : (squaredShares - inTail * inTail / reads - degrees * spread)
                / (reads - squaredDepths / reads - degrees);
    double variance =
        (degrees * Math.max(0, between) + PRIOR_SAMPLES * priorVariance(mean))
            / (degrees + PRIOR_SAMPLES);
    return new Share(mean, variance * (1 + 1.0 / usual) + mean * spread / (inTail + priorReads));
  }

  double alleleChance(double prior) {
    return shrunk(carriers, prior);
  }

  double farTailChance(double prior) {
    return shrunk(farTails, prior);
  }

  private double shrunk(int seen, double prior) {
    return (seen + PRIOR_SAMPLES * prior) / (size + PRIOR_SAMPLES);
  }

  private double priorVariance(double mean) {
    return square(wandering) + square(variation * mean * (1 - mean));
  }

  private static double lowerMedian(double[] values) {
    Arrays.sort(values);
    return values[(values.length - 1) / 2];
  }

  static double square(double value) {
    return value * value;
  }
}
