package org.slipstream.msi.shift;

import java.util.OptionalDouble;
import org.slipstream.msi.count.LengthHistogram;

/**
 * How much more a sample stutters than what it is compared with: the Mantel-Haenszel odds ratio,
 * over loci, of reads one unit short of the commonest length. Fixation and PCR raise it everywhere
 * at once, which would otherwise add up to false evidence.
 */
public final class StutterRatio {
  /** A larger difference in the share of short reads is a changed allele, not stutter. */
  private static final double ALLELE_CHANGE = 0.25;

  private static final int FEWEST_LOCI = 5;
  private static final double FEWEST_EXPECTED_READS = 20;

  private double observed;
  private double expected;
  private int loci;

  public void add(LengthHistogram tumor, StableLengths stable) {
    int mode = stable.pooled().mode();
    double tumorShort = tumor.count(mode - 1);
    double tumorUsual = tumor.count(mode);
    double stableShort = stable.pooled().count(mode - 1);
    double stableUsual = stable.pooled().count(mode);
    double difference =
        tumorShort / (tumorShort + tumorUsual) - stableShort / (stableShort + stableUsual);
    if (Math.abs(difference) <= ALLELE_CHANGE) {
      double reads = tumorShort + tumorUsual + stableShort + stableUsual;
      observed += tumorShort * stableUsual / reads;
      expected += stableShort * tumorUsual / reads;
      loci++;
    }
  }

  /** Empty if too few reads stutter to tell. */
  public OptionalDouble value() {
    return loci >= FEWEST_LOCI && Math.max(expected, observed) >= FEWEST_EXPECTED_READS
        ? OptionalDouble.of((observed + 1) / (expected + 1))
        : OptionalDouble.empty();
  }
}
