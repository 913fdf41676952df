package org.slipstream.msi.count;

import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.reads.AlignedRead;
import org.slipstream.msi.reads.LocusCollector;

/** Counts a locus's reads by mSINGSlw's rule alone, when given those within {@link #MARGIN}. */
public final class MsingsCounter implements LocusCollector<LengthHistogram> {
  public static final int MARGIN = 2;

  private final LengthRules rules;
  private final Tally tally = new Tally();

  public MsingsCounter(Locus locus) {
    rules = new LengthRules(locus);
  }

  @Override
  public void add(AlignedRead read) {
    String bases = read.bases();
    tally.add(rules.msings(bases, rules.findLeft(bases, 0)));
  }

  @Override
  public LengthHistogram finish() {
    return tally.toHistogram();
  }
}
