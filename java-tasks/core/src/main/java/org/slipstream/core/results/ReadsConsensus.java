package org.slipstream.core.results;

import java.util.Collection;

/**
 * What a patient's sequencing samples say together. Only a status other than indeterminate may
 * train a slide model.
 *
 * @param conflicting whether one sample is MSI and another MSS
 */
public record ReadsConsensus(MsiStatus status, boolean conflicting) {
  /** Indeterminate samples have no say; samples that disagree leave the patient indeterminate. */
  public static ReadsConsensus of(Collection<MsiStatus> samples) {
    boolean unstable = samples.contains(MsiStatus.MSI);
    boolean stable = samples.contains(MsiStatus.MSS);
    if (unstable == stable) {
      return new ReadsConsensus(MsiStatus.INDETERMINATE, unstable);
    }
    return new ReadsConsensus(unstable ? MsiStatus.MSI : MsiStatus.MSS, false);
  }
}
