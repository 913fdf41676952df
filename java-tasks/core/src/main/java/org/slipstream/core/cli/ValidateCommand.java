package org.slipstream.core.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.io.Json;
import org.slipstream.core.pipeline.Commands;
import org.slipstream.core.pipeline.ParameterSchema;
import org.slipstream.core.pipeline.Planner;
import org.slipstream.core.pipeline.RunPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(description = "Check a samplesheet and list every problem in it.")
final class ValidateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--input", paramLabel = "FILE", description = "Samplesheet: CSV, TSV or xlsx.")
  private @Nullable Path input;

  @Option(
      names = "--base",
      paramLabel = "DIR",
      description = "Folder or URL where relative paths start (default: the samplesheet's folder).")
  private @Nullable String base;

  @Option(names = "--output", paramLabel = "JSON", description = "Write the checked cohort here.")
  private @Nullable Path output;

  /** The pipeline's folder. Its request comes on standard input, and names the samplesheet. */
  @Option(names = "--plan", hidden = true)
  private @Nullable Path pipeline;

  @Override
  public Integer call() throws IOException {
    if (pipeline != null) {
      plan(pipeline);
    } else if (input != null) {
      check(input);
    } else {
      throw new ParameterException(spec.commandLine(), "Missing required option: '--input=FILE'");
    }
    return 0;
  }

  private void plan(Path root) throws IOException {
    RunPlan plan =
        Planner.plan(
            new ParameterSchema(root.resolve("nextflow_schema.json")),
            Commands.launchedBy(root.resolve("bin/slipstream")),
            Json.mapper().readTree(System.in),
            warning -> Cli.warn(spec, warning));
    spec.commandLine().getOut().println(Json.mapper().writeValueAsString(plan));
  }

  private void check(Path sheet) {
    Cohort cohort = base == null ? Samplesheet.read(sheet) : Samplesheet.read(sheet, base);
    cohort.warnings().forEach(warning -> Cli.warn(spec, warning));
    if (output != null) {
      cohort.write(output);
    }
    spec.commandLine()
        .getOut()
        .printf(
            "%s is valid: %d rows, %d patients%n",
            sheet, cohort.rows().size(), cohort.byPatient().size());
  }
}
