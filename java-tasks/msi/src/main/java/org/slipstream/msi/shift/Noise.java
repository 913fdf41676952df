package org.slipstream.msi.shift;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slipstream.msi.count.LengthHistogram;

/**
 * How noisy some histograms are, judged from their own peaks and whatever their alleles.
 *
 * @param stutter a multiple of {@link RepeatPrior#stutter}
 * @param strays the share of reads at each length far from any allele
 */
record Noise(double stutter, double strays) {
  static final Noise NONE = new Noise(0, 0);

  /** From PCR-free genomes to amplicons of fixed tissue. */
  private static final double LEAST_STUTTER = 0.05;

  private static final double MOST_STUTTER = 8;
  private static final int LEVELS = 36;
  private static final double LOCUS_VARIATION = 0.35;

  /** Two alleles, MSI and low complexity all blunt a peak; hardly anything sharpens one. */
  private static final double BLUNTED = 0.5;

  private static final double SHARPENED = 0.01;

  /** A locus with more far reads than this has an allele or a look-alike there. */
  private static final double MOST_STRAYS = 0.05;

  private static final Map<RepeatPrior, double[]> BESIDE_THE_TOP = new ConcurrentHashMap<>();

  /** One sample at one locus. */
  record Peak(RepeatPrior prior, LengthHistogram lengths) {}

  static Noise of(List<Peak> peaks) {
    return peaks.isEmpty() ? NONE : new Noise(stutter(peaks), strays(peaks));
  }

  /** The posterior mean of the level's logarithm, from the share of each peak beside its top. */
  private static double stutter(List<Peak> peaks) {
    double[] support = new double[LEVELS];
    for (Peak peak : peaks) {
      double[] expected = BESIDE_THE_TOP.computeIfAbsent(peak.prior, Noise::besideTheTop);
      int top = peak.lengths.mode();
      int reads = peak.lengths.between(top - reach(peak.prior), top + reach(peak.prior));
      int beside = reads - peak.lengths.count(top);
      double ifAny = Share.ANY.logLikelihood(beside, reads);
      for (int level = 0; level < LEVELS; level++) {
        double mean = expected[level];
        double deviation = LOCUS_VARIATION * mean * (1 - mean);
        double usual = new Share(mean, deviation * deviation).logLikelihood(beside, reads);
        double other = beside > mean * reads ? BLUNTED / (1 - mean) : SHARPENED;
        support[level] += Math.log((1 - BLUNTED) * Math.exp(usual - ifAny) + other);
      }
    }
    double best = Double.NEGATIVE_INFINITY;
    for (double each : support) {
      best = Math.max(best, each);
    }
    double sum = 0;
    double weights = 0;
    for (int level = 0; level < LEVELS; level++) {
      double weight = Math.exp(support[level] - best);
      sum += weight * level;
      weights += weight;
    }
    return stutterAt(sum / weights);
  }

  private static double stutterAt(double level) {
    return LEAST_STUTTER * Math.pow(MOST_STUTTER / LEAST_STUTTER, level / (LEVELS - 1));
  }

  private static int reach(RepeatPrior prior) {
    return Math.max(1, prior.repeats() / 7);
  }

  private static double[] besideTheTop(RepeatPrior prior) {
    double[] shares = new double[LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      Shape peak = Shape.at(0).stuttered(stutterAt(level) * prior.stutter());
      int top = peak.mode();
      shares[level] = 1 - peak.share(top) / peak.between(top - reach(prior), top + reach(prior));
    }
    return shares;
  }

  /**
   * From lengths that MSI does not reach: the shortest, or those well beyond the longest allele.
   */
  private static double strays(List<Peak> peaks) {
    double[] reads = new double[2];
    double[] room = new double[2];
    for (Peak peak : peaks) {
      LengthHistogram lengths = peak.lengths;
      int span = peak.prior.shortestPlausible();
      int beyond = Math.max(peak.prior.repeats(), lengths.mode()) + 2 + 2 * reach(peak.prior);
      double most = Math.max(1, MOST_STRAYS * lengths.depth());
      reads[0] += Math.min(most, lengths.between(2, span));
      reads[1] += Math.min(most, lengths.between(beyond, beyond + span - 1));
      room[0] += (span - 1.0) * lengths.depth();
      room[1] += (double) span * lengths.depth();
    }
    return Math.max(reads[0] / room[0], reads[1] / room[1]);
  }
}
