package org.slipstream.msi.shift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.slipstream.msi.count.LengthHistogram;

/**
 * How much more a sample stutters than what it is compared with: the Mantel-Haenszel odds ratio,
 * over loci, of reads one unit short of the commonest length. Fixation and PCR raise it everywhere
 * at once, which would otherwise add up to false evidence.
 */
public final class StutterRatio {
  /** A larger difference in the share of short reads is another allele, not stutter. */
  private static final double ALLELE_CHANGE = 0.25;

  /** A locus this many standard errors from the common ratio has changed by itself. */
  private static final double OUTLIER = 2.5;

  private static final double LOCUS_VARIATION = 0.15;
  private static final int REFITS = 3;
  private static final int FEWEST_LOCI = 5;
  private static final double FEWEST_SHORT_READS = 20;

  private final List<Table> tables = new ArrayList<>();

  /** One locus's reads that are one unit short and of the usual length. */
  private record Table(
      double tumorShort, double tumorUsual, double stableShort, double stableUsual) {
    boolean fits(double ratio) {
      double odds = ratio * (stableShort + 0.5) / stableUsual;
      double share = odds / (1 + odds);
      double spread = share * (1 - share);
      double reads = tumorShort + tumorUsual;
      double variance =
          spread * (1 / reads + 1 / (stableShort + stableUsual))
              + LOCUS_VARIATION * LOCUS_VARIATION * spread * spread;
      // Half a read of slack, since the counts are often small.
      return Math.abs(tumorShort / reads - share) - 0.5 / reads <= OUTLIER * Math.sqrt(variance);
    }
  }

  public void add(LengthHistogram tumor, StableLengths stable) {
    int mode = stable.pooled().mode();
    double[] shares =
        stable.samples().stream().mapToDouble(sample -> shortShare(sample, mode)).toArray();
    double[] sorted = Arrays.stream(shares).filter(Double::isFinite).sorted().toArray();
    double usual = sorted[(sorted.length - 1) / 2];
    if (!(Math.abs(shortShare(tumor, mode) - usual) <= ALLELE_CHANGE)) {
      return;
    }
    double stableShort = 0;
    double stableUsual = 0;
    for (int i = 0; i < shares.length; i++) {
      if (Math.abs(shares[i] - usual) <= ALLELE_CHANGE) {
        stableShort += stable.samples().get(i).count(mode - 1);
        stableUsual += stable.samples().get(i).count(mode);
      }
    }
    if (stableUsual > 0) {
      tables.add(new Table(tumor.count(mode - 1), tumor.count(mode), stableShort, stableUsual));
    }
  }

  /** NaN if the sample has neither length. */
  private static double shortShare(LengthHistogram lengths, int mode) {
    return (double) lengths.count(mode - 1) / lengths.between(mode - 1, mode);
  }

  /** Empty if too few reads stutter to tell. */
  public OptionalDouble value() {
    OptionalDouble ratio = over(tables);
    for (int i = 0; i < REFITS && ratio.isPresent(); i++) {
      double common = ratio.getAsDouble();
      ratio =
          OptionalDouble.of(
              over(tables.stream().filter(each -> each.fits(common)).toList()).orElse(common));
    }
    return ratio;
  }

  private static OptionalDouble over(List<Table> tables) {
    double observed = 0;
    double expected = 0;
    for (Table table : tables) {
      double reads = table.tumorShort + table.tumorUsual + table.stableShort + table.stableUsual;
      observed += table.tumorShort * table.stableUsual / reads;
      expected += table.stableShort * table.tumorUsual / reads;
    }
    return tables.size() >= FEWEST_LOCI && Math.max(expected, observed) >= FEWEST_SHORT_READS
        ? OptionalDouble.of((observed + 1) / (expected + 1))
        : OptionalDouble.empty();
  }
}
