package org.slipstream.core.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.slipstream.core.io.Json;
import org.slipstream.core.pipeline.ParameterSchema;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "For the pipeline: check the parameters given as JSON on standard input, and print them typed.")
final class ParametersCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--schema",
      required = true,
      paramLabel = "JSON",
      description = "nextflow_schema.json.")
  private Path schemaFile;

  @Option(names = "--describe", description = "Print the parameters' help instead.")
  private boolean describe;

  @Override
  public Integer call() throws IOException {
    CommandLine line = spec.commandLine();
    ParameterSchema schema = new ParameterSchema(schemaFile);
    if (describe) {
      line.getOut().print(schema.describe());
      return 0;
    }
    JsonNode request = Json.mapper().readTree(System.in);
    var checked =
        schema.check(
            request.path("parameters"),
            request.path("command_line").asText(),
            warning -> Cli.warn(spec, warning));
    line.getOut().println(Json.mapper().writeValueAsString(checked));
    return 0;
  }
}
