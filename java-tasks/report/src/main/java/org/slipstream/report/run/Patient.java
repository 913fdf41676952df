package org.slipstream.report.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;

/**
 * Everything that the run found out about one patient.
 *
 * @param label the status that the samplesheet gave
 * @param steps the patient's rows of {@code status.csv}
 */
public record Patient(
    String name,
    @Nullable MsiStatus label,
    @Nullable String site,
    List<Sample> samples,
    List<SlideResult> slides,
    List<StatusRow> steps) {

  /** The samples that speak for the patient: controls do so only where there is no tumour. */
  public List<Sample> decidingSamples() {
    return isControl() ? samples : samples.stream().filter(sample -> !sample.control()).toList();
  }

  /** Whether all of the patient's reads are known stable samples for the baseline. */
  public boolean isControl() {
    return !samples.isEmpty() && samples.stream().allMatch(Sample::control);
  }
}
