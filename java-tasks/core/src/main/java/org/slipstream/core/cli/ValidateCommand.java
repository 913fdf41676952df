package org.slipstream.core.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.Samplesheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Check a samplesheet and list every problem in it.")
final class ValidateCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--input",
      required = true,
      paramLabel = "FILE",
      description = "Samplesheet: CSV, TSV or xlsx.")
  private Path input;

  @Option(
      names = "--base",
      paramLabel = "DIR",
      description = "Folder or URL where relative paths start (default: the samplesheet's folder).")
  private @Nullable String base;

  @Option(names = "--output", paramLabel = "JSON", description = "Write the checked cohort here.")
  private @Nullable Path output;

  @Override
  public void run() {
    Cohort cohort = base == null ? Samplesheet.read(input) : Samplesheet.read(input, base);
    cohort.warnings().forEach(warning -> Cli.warn(spec, warning));
    if (output != null) {
      cohort.write(output);
    }
    spec.commandLine()
        .getOut()
        .printf(
            "%s is valid: %d rows, %d patients%n",
            input, cohort.rows().size(), cohort.byPatient().size());
  }
}
