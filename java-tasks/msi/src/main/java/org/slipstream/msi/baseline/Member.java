package org.slipstream.msi.baseline;

import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.count.Provenance;

/**
 * One sample of a baseline. Its columns end at the last locus that the baseline had when it joined.
 *
 * @param patient empty if unknown
 * @param slippage MSIsensor-pro's {@code pro_p} in millionths, which is how that tool keeps it
 */
record Member(
    String patient, Provenance provenance, Histograms lengths, short[] peaks, int[] slippage) {
  static final int NOT_MEASURED = -1;
  static final double MILLION = 1e6;

  int peaksAt(int locus) {
    return locus >= 0 && locus < peaks.length ? peaks[locus] : Peaks.NOT_CALLABLE;
  }

  int slippageAt(int locus) {
    return locus >= 0 && locus < slippage.length ? slippage[locus] : NOT_MEASURED;
  }
}
