package org.slipstream.msi.count;

import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.msi.reads.ReadsFile;

/** Sums over all loci, which show when reads and loci do not belong together. */
final class CountTotals {
  private static final int FEWEST_FOR_A_VERDICT = 20;
  private static final double LEAST_MATCHING_SHARE = 0.05;
  private static final double MOST_LEFT_OUT = 0.8;

  final ReadSketch.Builder sketch = new ReadSketch.Builder();

  private long crossing;
  private long measured;
  private long duplicates;
  private long misplaced;
  private long fragments;
  private long fragmentBases;

  /**
   * Adds one locus.
   *
   * @param crossing reads that are aligned across the repeat and its flanks
   * @param measured reads that show a length
   * @param duplicates those of them that were left out as marked duplicates
   * @param misplaced those that were left out for their mapping quality
   */
  synchronized void add(
      int crossing, int measured, int duplicates, int misplaced, int fragments, long bases) {
    this.crossing += crossing;
    this.measured += measured;
    this.duplicates += duplicates;
    this.misplaced += misplaced;
    this.fragments += fragments;
    this.fragmentBases += bases;
  }

  synchronized int meanReadLength() {
    return fragments == 0 ? 0 : (int) Math.round((double) fragmentBases / fragments);
  }

  /** Refuses reads that lie on the loci but have other sequence, and returns lesser doubts. */
  synchronized List<String> check(ReadsFile reads) {
    String build = reads.contigs().buildInBrackets();
    if (crossing >= FEWEST_FOR_A_VERDICT && measured < LEAST_MATCHING_SHARE * crossing) {
      throw new InputException(
          reads.file(),
          ("only %d of the %d reads across the loci hold their repeats and flanks, so the reads%s"
                  + " are probably aligned to another genome build than the loci are for")
              .formatted(measured, crossing, build));
    }
    List<String> warnings = new ArrayList<>();
    if (measured == 0) {
      warnings.add(
          "no read of %s spans any locus; check that the loci are for this assay and its genome build%s"
              .formatted(reads.file().getFileName(), build));
    } else if (duplicates > MOST_LEFT_OUT * measured) {
      warnings.add(
          ("%d%% of the reads of %s at the loci are marked as duplicates and were left out;"
                  + " for amplicons, count with --keep-duplicates or remove the marks")
              .formatted(100 * duplicates / measured, reads.file().getFileName()));
    } else if (misplaced > MOST_LEFT_OUT * measured) {
      warnings.add(
          ("%d%% of the reads of %s at the loci are below --min-mapq and were left out;"
                  + " if the aligner gives no mapping qualities, count with --min-mapq 0")
              .formatted(100 * misplaced / measured, reads.file().getFileName()));
    }
    return warnings;
  }
}
