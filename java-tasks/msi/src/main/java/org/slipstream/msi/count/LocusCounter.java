package org.slipstream.msi.count;

import org.slipstream.msi.loci.Bases;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.reads.AlignedRead;
import org.slipstream.msi.reads.LocusCollector;

/** Counts one locus's reads under all three rules at once, searching each read only once. */
final class LocusCounter implements LocusCollector<LocusCounter.Counts> {
  /** MSIsensor takes the reads that start within this distance of a repeat's start. */
  private static final int MSISENSOR_REACH = 110;

  static final int MARGIN = MSISENSOR_REACH + 1;

  /** Longer reads would mostly be lost to that reach, so they count wherever they start. */
  private static final int LONGEST_SHORT_READ = 151;

  private static final int MSISENSOR_LONGEST = 99;
  private static final int LEAST_SLACK = 30;
  private static final int NOT_A_FRAGMENT =
      AlignedRead.SECONDARY | AlignedRead.SUPPLEMENTARY | AlignedRead.FAILED_QC;

  private final Locus locus;
  private final int start;
  private final int end;
  private final ReadFilter filter;
  private final CountTotals totals;
  private final LengthRules rules;
  private final Tally fragments = new Tally();
  private final Tally msings = new Tally();
  private final Tally msisensor = new Tally();
  private final SeenNames names = new SeenNames();
  private int crossing;
  private int measured;
  private int duplicates;
  private int misplaced;
  private long fragmentBases;

  record Counts(LengthHistogram fragments, LengthHistogram msings, LengthHistogram msisensor) {
    static final Counts NONE =
        new Counts(LengthHistogram.EMPTY, LengthHistogram.EMPTY, LengthHistogram.EMPTY);

    boolean isEmpty() {
      return fragments.depth() == 0 && msings.depth() == 0 && msisensor.depth() == 0;
    }
  }

  LocusCounter(Locus locus, ReadFilter filter, CountTotals totals) {
    this.locus = locus;
    this.filter = filter;
    this.totals = totals;
    start = locus.start();
    end = locus.end();
    rules = new LengthRules(locus);
  }

  @Override
  public void add(AlignedRead read) {
    boolean overlaps =
        read.start() < end + MsingsCounter.MARGIN && read.end() > start - MsingsCounter.MARGIN;
    boolean inReach = Math.abs(read.start() - start) <= MSISENSOR_REACH;
    if (!overlaps && !inReach) {
      return;
    }
    String bases = read.bases();
    int firstLeft = rules.findLeft(bases, 0);
    if (overlaps) {
      msings.add(rules.msings(bases, firstLeft));
    }
    int length = rules.flanked(bases, firstLeft);
    if (read.has(AlignedRead.UNMAPPED)) {
      addToMsisensor(length == LengthRules.NONE ? onOtherStrand(bases) : length);
      return;
    }
    if (inReach || bases.length() > LONGEST_SHORT_READ) {
      addToMsisensor(length);
    }
    if (overlaps && !read.has(NOT_A_FRAGMENT)) {
      boolean crosses =
          read.start() <= start - locus.leftFlank().length()
              && read.end() >= end + locus.rightFlank().length();
      crossing += crosses && !bases.isEmpty() ? 1 : 0;
      if (length != LengthRules.NONE) {
        addFragment(read, bases, anchored(read, bases, length));
      }
    }
  }

  private int onOtherStrand(String bases) {
    String other = Bases.reverseComplement(bases);
    return rules.flanked(other, rules.findLeft(other, 0));
  }

  private void addToMsisensor(int length) {
    msisensor.add(length <= MSISENSOR_LONGEST ? length : LengthRules.NONE);
  }

  /** The length at the place where the alignment puts the repeat, not at a look-alike elsewhere. */
  private int anchored(AlignedRead read, String bases, int firstLength) {
    int expected = read.offsetOf(start);
    int slack = Math.max(LEAST_SLACK, end - start);
    int length = firstLength;
    if (rules.repeatStart() < expected - slack) {
      int from = expected - slack - locus.leftFlank().length();
      length = rules.flanked(bases, rules.findLeft(bases, from));
    }
    return rules.repeatStart() <= expected + slack ? length : LengthRules.NONE;
  }

  private void addFragment(AlignedRead read, String bases, int length) {
    if (length == LengthRules.NONE) {
      return;
    }
    measured++;
    if (read.mappingQuality() < filter.minMapq()) {
      misplaced++;
      return;
    }
    if (read.has(AlignedRead.DUPLICATE) && !filter.keepDuplicates()) {
      duplicates++;
      return;
    }
    // Overlapping mates read one molecule, with one history of slippage.
    long name = read.nameHash();
    if (name == 0 || !read.has(AlignedRead.PAIRED) || names.add(name)) {
      fragments.add(length);
      fragmentBases += bases.length();
      totals.sketch.add(name, bases);
    }
  }

  @Override
  public Counts finish() {
    LengthHistogram own = fragments.toHistogram();
    totals.add(crossing, measured, duplicates, misplaced, own.depth(), fragmentBases);
    LengthHistogram byMsings = msings.toHistogram();
    LengthHistogram byMsisensor = msisensor.toHistogram();
    return new Counts(own, byMsings, byMsisensor.equals(byMsings) ? byMsings : byMsisensor);
  }
}
