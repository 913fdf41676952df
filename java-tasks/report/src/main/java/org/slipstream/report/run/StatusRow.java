package org.slipstream.report.run;

import org.slipstream.core.Internal;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.Step;

/**
 * How one step went for one input: a row of {@code status.csv}.
 *
 * @param patient empty for a step that works on the whole cohort
 * @param input the path as the samplesheet gave it, or {@link #WHOLE_COHORT}
 */
public record StatusRow(String patient, String input, Step step, State state, String message) {
  static final String WHOLE_COHORT = "cohort";

  @Internal
  public boolean ofWholeCohort() {
    return patient.isEmpty() && input.equals(WHOLE_COHORT);
  }

  public boolean ok() {
    return state == State.OK;
  }

  public boolean failed() {
    return state == State.FAILED;
  }
}
