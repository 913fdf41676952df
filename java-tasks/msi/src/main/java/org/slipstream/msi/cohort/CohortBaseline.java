package org.slipstream.msi.cohort;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.slipstream.msi.call.BaselineScreen;
import org.slipstream.msi.count.CountsFile;

/**
 * A cohort's baseline: from its controls, else its normals, else those of its tumours that look
 * stable.
 *
 * @param baseline null if there are too few of all three
 * @param outcomes the cohort's, and those of samples that could not join
 */
public record CohortBaseline(@Nullable Baseline baseline, List<Outcome> outcomes) {
  private enum Source {
    CONTROL("control", row -> row.control() ? row.tumor() : null),
    NORMAL("normal", CohortRow::normal),
    TUMOR("stable-looking tumour", CohortRow::tumor);

    private final String noun;
    private final Function<CohortRow, @Nullable InputFile> reads;

    Source(String noun, Function<CohortRow, @Nullable InputFile> reads) {
      this.noun = noun;
      this.reads = reads;
    }
  }

  public static CohortBaseline of(ResultsFolder results) {
    return of(results, 1);
  }

  public static CohortBaseline of(ResultsFolder results, int threads) {
    Cohort cohort = Cohort.read(results.cohort());
    List<Outcome> outcomes = new ArrayList<>();
    for (Source source : Source.values()) {
      BaselineBuilder builder = new BaselineBuilder();
      // A tumour that cannot join has an outcome of its own when it is called.
      List<Outcome> remarks = source == Source.TUMOR ? new ArrayList<>() : outcomes;
      List<String> ids = add(patientsById(cohort, source), results, builder, remarks);
      BaselineScreen screen =
          source == Source.TUMOR
              ? BaselineScreen.ofTumors(builder.build(), threads)
              : BaselineScreen.ofControls(builder.build(), threads);
      for (int sample : screen.leftOut()) {
        remarks.add(
            outcome(ids.get(sample), Outcome.State.SKIPPED, "left out: " + BaselineScreen.WHY));
      }
      int size = screen.kept().samples().size();
      if (size >= (source == Source.TUMOR ? BaselineScreen.FEWEST_TUMORS : 1)) {
        String summary =
            "%d %s%s%s at %d loci"
                .formatted(
                    size,
                    source.noun,
                    size == 1 ? "" : "s",
                    builder.isFull() ? " of the first " + builder.size() : "",
                    screen.kept().loci().size());
        outcomes.add(outcome(Outcome.COHORT, Outcome.State.OK, summary));
        return new CohortBaseline(screen.kept(), outcomes);
      }
    }
    outcomes.add(
        outcome(
            Outcome.COHORT,
            Outcome.State.SKIPPED,
            ("no control or normal covers the loci and fewer than %d tumours look stable, so there is"
                    + " no baseline; lengths are compared with the reference genome's")
                .formatted(BaselineScreen.FEWEST_TUMORS)));
    return new CohortBaseline(null, outcomes);
  }

  private static Map<String, String> patientsById(Cohort cohort, Source source) {
    Map<String, String> patients = new LinkedHashMap<>();
    for (CohortRow row : cohort.rows()) {
      InputFile input = source.reads.apply(row);
      if (input != null) {
        patients.put(input.id(), row.patient());
      }
    }
    return patients;
  }

  /** Returns the ids of those that joined. */
  private static List<String> add(
      Map<String, String> patients,
      ResultsFolder results,
      BaselineBuilder builder,
      List<Outcome> outcomes) {
    List<String> joined = new ArrayList<>();
    patients.forEach(
        (id, patient) -> {
          if (builder.isFull() || !Files.exists(results.counts(id))) {
            return;
          }
          try {
            builder
                .add(patient, CountsFile.read(results.counts(id)))
                .ifPresentOrElse(
                    why -> outcomes.add(outcome(id, Outcome.State.SKIPPED, "left out: " + why)),
                    () -> joined.add(id));
          } catch (InputException problem) {
            outcomes.add(outcome(id, Outcome.State.FAILED, String.valueOf(problem.getMessage())));
          }
        });
    return joined;
  }

  private static Outcome outcome(String id, Outcome.State state, String message) {
    return new Outcome(id, Step.BASELINE, state, message);
  }
}
