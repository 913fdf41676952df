package org.slipstream.core.cohort;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;

/**
 * One samplesheet row. Label, split, site and survival belong to the patient: every row of a
 * patient carries them, whichever row gave them.
 *
 * @param row the row's number in the samplesheet
 * @param control whether the row's reads, which are always under {@code tumor}, are known stable
 * @param label MSI or MSS
 * @param split {@code train}, {@code val} or {@code test}
 * @param event whether the event was seen at {@code time}
 */
public record CohortRow(
    long row,
    String patient,
    @Nullable InputFile tumor,
    @Nullable InputFile normal,
    boolean control,
    @Nullable InputFile slide,
    @Nullable InputFile mask,
    @Nullable Double mpp,
    @Nullable InputFile features,
    @Nullable MsiStatus label,
    @Nullable String split,
    @Nullable String site,
    @Nullable Double time,
    @Nullable Boolean event) {

  /** The slide, or the ready-made features that stand for one; its id names the slide's folder. */
  public @Nullable InputFile image() {
    return slide != null ? slide : features;
  }

  /**
   * For the workflow: by column, the names of the files to stage beside the input if they exist.
   */
  @JsonProperty(access = JsonProperty.Access.READ_ONLY)
  Map<String, List<String>> companions() {
    return Companions.of(this);
  }
}
