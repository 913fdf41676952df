package org.slipstream.msi.count;

import org.slipstream.core.Internal;
import org.slipstream.msi.reads.SampleChoice;

/**
 * Which reads count. The first two apply to the default caller's histograms alone, since mSINGS and
 * MSIsensor take every read.
 */
@Internal
public record ReadFilter(boolean keepDuplicates, int minMapq, SampleChoice samples) {
  /** At quality 0 a read fits another place as well, whose repeat may be of another length. */
  public static final int DEFAULT_MIN_MAPQ = 1;

  public ReadFilter(boolean keepDuplicates) {
    this(keepDuplicates, DEFAULT_MIN_MAPQ, SampleChoice.ONLY_ONE);
  }
}
