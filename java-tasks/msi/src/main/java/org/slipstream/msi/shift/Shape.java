package org.slipstream.msi.shift;

import java.util.Arrays;
import org.slipstream.msi.count.LengthHistogram;

/** The expected share of reads at each length. */
final class Shape {
  /** A length with this share of the commonest one's reads may be an inherited allele. */
  private static final double ALLELE_HEIGHT = 0.4;

  private static final double GAINS_PER_LOSS = 0.5;
  private static final double WORN_SHARE = 0.2;
  private static final double WORN = 2.5;
  private static final double NEGLIGIBLE = 1e-5;

  private final int first;

  /** Entry i is the share of reads shorter than {@code first + i}. */
  private final double[] below;

  private Shape(int first, double[] shares) {
    this.first = first;
    below = new double[shares.length + 1];
    for (int i = 0; i < shares.length; i++) {
      below[i + 1] = below[i] + shares[i];
    }
  }

  static Shape of(LengthHistogram lengths) {
    double[] shares = new double[lengths.last() - lengths.first() + 1];
    Arrays.setAll(shares, i -> (double) lengths.count(lengths.first() + i) / lengths.depth());
    return new Shape(lengths.first(), shares);
  }

  /** One allele, before any stutter. */
  static Shape at(int length) {
    return new Shape(length, new double[] {1});
  }

  /**
   * After each read has lost a Poisson number of units, and gained half as many. Some molecules go
   * through more cycles than others, which gives real peaks their heavy tails.
   */
  Shape stuttered(double meanLoss) {
    if (meanLoss <= 0) {
      return this;
    }
    Shape most = evenlyStuttered(meanLoss * (1 - WORN_SHARE * WORN) / (1 - WORN_SHARE));
    Shape worn = evenlyStuttered(meanLoss * WORN);
    double[] shares = new double[worn.below.length - 1];
    for (int i = 0, length = worn.first; i < shares.length; i++, length++) {
      shares[i] = (1 - WORN_SHARE) * most.share(length) + WORN_SHARE * worn.share(length);
    }
    return new Shape(worn.first, shares);
  }

  private Shape evenlyStuttered(double meanLoss) {
    return slipped(meanLoss, -1).slipped(GAINS_PER_LOSS * meanLoss, 1);
  }

  private Shape slipped(double mean, int step) {
    int reach = 0;
    for (double chance = Math.exp(-mean); reach < mean || chance > NEGLIGIBLE; ) {
      chance *= mean / ++reach;
    }
    int size = below.length - 1;
    double[] shares = new double[size + reach];
    double chance = Math.exp(-mean);
    for (int slips = 0; slips <= reach; chance *= mean / ++slips) {
      int offset = step < 0 ? reach - slips : slips;
      for (int i = 0; i < size; i++) {
        shares[offset + i] += chance * (below[i + 1] - below[i]);
      }
    }
    return new Shape(step < 0 ? first - reach : first, shares);
  }

  /** Both ends included. */
  double between(int shortest, int longest) {
    return Math.max(0, below(longest + 1) - below(shortest));
  }

  double share(int length) {
    return between(length, length);
  }

  /** The share of this length or further in a direction. */
  double tail(Direction direction, int cut) {
    return direction == Direction.SHORTER ? below(cut + 1) : below[below.length - 1] - below(cut);
  }

  /** The share of the reads inside a cut that a shift carries across it. */
  double arriving(Direction direction, int cut, int shift) {
    double before = tail(direction, cut);
    return (tail(direction, cut - direction.step * shift) - before) / (1 - before);
  }

  private double below(int length) {
    return below[Math.max(0, Math.min(below.length - 1, length - first))];
  }

  int mode() {
    int best = first;
    for (int length = first; length < first + below.length - 1; length++) {
      best = share(length) >= share(best) ? length : best;
    }
    return best;
  }

  /**
   * The outermost length that may be inherited. Only tails beyond it are tested, so that the loss
   * of one of two alleles, which is common in stable tumours, does not look like a new allele.
   */
  int edge(Direction direction) {
    double height = ALLELE_HEIGHT * share(mode());
    int edge = direction == Direction.SHORTER ? first : first + below.length - 2;
    while (share(edge) < height) {
      edge -= direction.step;
    }
    return edge;
  }

  double width() {
    return peakVariance(share(mode()));
  }

  /** The variance of a peak with this share at its top; unlike moments, tails leave it alone. */
  static double peakVariance(double topShare) {
    return (1 / (topShare * topShare) - 1) / (2 * Math.PI);
  }
}
