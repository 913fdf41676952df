package org.slipstream.core.results;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;

/**
 * One slide's prediction.
 *
 * @param probability of MSI; absent when the model or the slide is not to be trusted
 * @param outOfFold whether the patient trained the model, so that only its held-out fold was used
 * @param unfamiliar whether the slide is unlike the training slides
 * @param ruledOut whether the probability is under the model's rule-out threshold
 * @param note why the call is indeterminate, or empty
 * @param rank from 1 for the highest probability of the {@code rankOf} slides predicted together
 */
public record SlideCall(
    MsiStatus status,
    @Nullable Double probability,
    int tiles,
    boolean outOfFold,
    boolean unfamiliar,
    boolean ruledOut,
    String note,
    @Nullable Integer rank,
    @Nullable Integer rankOf) {
  public static final StoredFormat FORMAT = new StoredFormat("slide-call", 2);

  public SlideCall(
      MsiStatus status,
      @Nullable Double probability,
      int tiles,
      boolean outOfFold,
      boolean unfamiliar,
      boolean ruledOut,
      String note) {
    this(status, probability, tiles, outOfFold, unfamiliar, ruledOut, note, null, null);
  }

  public static SlideCall read(Path file) {
    return Json.read(file, FORMAT, SlideCall.class);
  }

  public void write(Path file) {
    Json.write(file, FORMAT, this);
  }
}
