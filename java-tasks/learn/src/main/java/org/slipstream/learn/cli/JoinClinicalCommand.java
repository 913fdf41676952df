package org.slipstream.learn.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.learn.data.ClinicalCohort;
import org.slipstream.learn.data.ClinicalTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The pipeline's step that adds a clinical table's labels to the cohort. */
@Command(description = "Add a clinical table's labels, survival and sites to a checked cohort.")
final class JoinClinicalCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--cohort", required = true, paramLabel = "FILE", description = "A cohort.json.")
  private Path cohortFile;

  @Mixin private ClinicalOptions clinical;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The new cohort.json.")
  private Path output;

  @Option(
      names = "--unmatched",
      paramLabel = "FILE",
      description = "A CSV of the patients that the table lacks.")
  private @Nullable Path unmatched;

  @Override
  public void run() {
    ClinicalTable table = clinical.table(spec);
    if (table == null) {
      throw new ParameterException(spec.commandLine(), "give --clinical");
    }
    ClinicalCohort.Joined joined = ClinicalCohort.join(Cohort.read(cohortFile), table);
    joined.cohort().write(output);
    if (unmatched != null) {
      joined.join().writeUnmatched(unmatched);
    }
    Messages.warn(spec, joined.join().warnings());
  }
}
