package org.slipstream.msi.cohort;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.count.CountsFile;

/**
 * A cohort's baseline: from its controls, or if none can be used, from its normals.
 *
 * @param baseline null if there are neither
 * @param outcomes the cohort's, and those of samples that could not join
 */
public record CohortBaseline(@Nullable Baseline baseline, List<Outcome> outcomes) {

  public static CohortBaseline of(ResultsFolder results) {
    Cohort cohort = Cohort.read(results.cohort());
    List<Outcome> outcomes = new ArrayList<>();
    BaselineBuilder builder = new BaselineBuilder();
    String kind = "control";
    add(
        patientsById(cohort, row -> row.control() ? row.tumor() : null),
        results,
        builder,
        outcomes);
    if (builder.size() == 0) {
      kind = "normal";
      add(patientsById(cohort, CohortRow::normal), results, builder, outcomes);
    }
    if (builder.size() == 0) {
      outcomes.add(
          outcome(
              Outcome.COHORT,
              Outcome.State.SKIPPED,
              "no control or normal covers the loci, so there is no baseline"));
      return new CohortBaseline(null, outcomes);
    }
    Baseline baseline = builder.build();
    String summary =
        "%s%d %s%s at %d loci"
            .formatted(
                builder.isFull() ? "the first " : "",
                builder.size(),
                kind,
                builder.size() == 1 ? "" : "s",
                baseline.loci().size());
    outcomes.add(outcome(Outcome.COHORT, Outcome.State.OK, summary));
    return new CohortBaseline(baseline, outcomes);
  }

  private static Map<String, String> patientsById(
      Cohort cohort, Function<CohortRow, @Nullable InputFile> reads) {
    Map<String, String> patients = new LinkedHashMap<>();
    for (CohortRow row : cohort.rows()) {
      InputFile input = reads.apply(row);
      if (input != null) {
        patients.put(input.id(), row.patient());
      }
    }
    return patients;
  }

  private static void add(
      Map<String, String> patients,
      ResultsFolder results,
      BaselineBuilder builder,
      List<Outcome> outcomes) {
    patients.forEach(
        (id, patient) -> {
          if (builder.isFull() || !Files.exists(results.counts(id))) {
            return;
          }
          try {
            Optional<String> refusal = builder.add(patient, CountsFile.read(results.counts(id)));
            refusal.ifPresent(
                why -> outcomes.add(outcome(id, Outcome.State.SKIPPED, "left out: " + why)));
          } catch (InputException problem) {
            outcomes.add(outcome(id, Outcome.State.FAILED, String.valueOf(problem.getMessage())));
          }
        });
  }

  private static Outcome outcome(String id, Outcome.State state, String message) {
    return new Outcome(id, Step.BASELINE, state, message);
  }
}
