package org.slipstream.report.run;

import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.slide.quality.SlideQuality;

/**
 * A slide, or the ready-made features that stand for one, and what came of it.
 *
 * @param whyNoCall empty if there is a call
 * @param segmented whether the slide's folder holds this run's thumbnail and mask
 * @param folder where the slide's files lie, if not under {@code slides} in the results
 * @param quality absent for ready-made features, and in the first release's results
 */
public record SlideResult(
    InputFile file,
    @Nullable SlideCall call,
    String whyNoCall,
    boolean segmented,
    @Nullable SlideEvidence evidence,
    @Nullable SlideFolder folder,
    @Nullable SlideQuality quality) {

  public SlideResult(
      InputFile file,
      @Nullable SlideCall call,
      String whyNoCall,
      boolean segmented,
      @Nullable SlideEvidence evidence) {
    this(file, call, whyNoCall, segmented, evidence, null, null);
  }

  public MsiStatus status() {
    return call == null ? MsiStatus.INDETERMINATE : call.status();
  }

  public @Nullable Double probability() {
    return call == null ? null : call.probability();
  }

  /** Why the slide is indeterminate. */
  public String reason() {
    if (call == null) {
      return whyNoCall;
    }
    if (call.unfamiliar()) {
      return "unfamiliar slide, unlike those that trained the model";
    }
    return call.note().isEmpty() ? "too little evidence" : call.note();
  }
}
