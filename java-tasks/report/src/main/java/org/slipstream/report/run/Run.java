package org.slipstream.report.run;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;

/**
 * A finished run, as far as it got.
 *
 * @param cohortSteps how the steps went that work on all patients at once
 */
public record Run(
    ResultsFolder folder,
    Cohort cohort,
    RunSettings settings,
    SlideModel model,
    List<Patient> patients,
    List<StatusRow> cohortSteps) {

  /** Reads the results without opening any input. A damaged result fails its own input only. */
  public static Run read(ResultsFolder folder, List<Outcome> outcomes, @Nullable Step stopAfter) {
    Cohort cohort = Cohort.read(folder.cohort());
    return new RunReader(folder, cohort, RunSettings.read(folder, stopAfter), outcomes).read();
  }

  /** The rows of {@code status.csv}. */
  public List<StatusRow> steps() {
    return Stream.concat(
            patients.stream().flatMap(patient -> patient.steps().stream()), cohortSteps.stream())
        .toList();
  }
}
