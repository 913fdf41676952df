package org.slipstream.msi.count;

import java.util.ArrayList;
import java.util.List;
import org.slipstream.msi.loci.Locus;

/**
 * A sample's repeat lengths at each locus, under each caller's rule for counting.
 *
 * @param isScanned whether the loci are those of a genome-wide list that have reads
 * @param fragments the default caller's: each molecule once, without marked duplicates
 * @param warnings what counting noticed, for the call to repeat
 */
public record SampleCounts(
    List<Locus> loci,
    boolean isScanned,
    Histograms fragments,
    Histograms msings,
    Histograms msisensor,
    Provenance provenance,
    List<String> warnings) {

  /** The fewest fragments with which the default caller uses a locus. */
  public static final int MIN_DEPTH = 10;

  public SampleCounts withWarning(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return new SampleCounts(loci, isScanned, fragments, msings, msisensor, provenance, all);
  }

  /** Whether any caller could use the locus. */
  public boolean covers(int locus) {
    return fragments.get(locus).depth() >= MIN_DEPTH
        || Slippage.isMeasurable(msisensor.get(locus))
        || Peaks.of(msings.get(locus), Peaks.DEFAULT_MIN_DEPTH) != Peaks.NOT_CALLABLE;
  }
}
