package org.slipstream.report.run;

import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;

/**
 * A sequenced tumour or control, and what came of it.
 *
 * @param whyNoCall empty if there is a call
 * @param secondOpinion shown beside the call, which it never changes
 */
public record Sample(
    InputFile file,
    boolean control,
    @Nullable ReadsCall call,
    String whyNoCall,
    @Nullable MimsiCall secondOpinion) {

  public MsiStatus status() {
    return call == null ? MsiStatus.INDETERMINATE : call.status();
  }

  /** Why the sample is indeterminate. */
  public String reason() {
    if (call == null) {
      return whyNoCall;
    }
    return call.warnings().isEmpty() ? "too little evidence" : call.warnings().get(0);
  }
}
