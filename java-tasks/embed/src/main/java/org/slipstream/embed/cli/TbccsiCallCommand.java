package org.slipstream.embed.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.Cli;
import org.slipstream.embed.tbccsi.CellCalls;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Call cell types from predictions and thresholds, with the flags of 'tbccsi call'.",
    footer = {
      "",
      "Threshold_Context is Tumor_Region if prob_tumor is above both prob_stroma and its own Global threshold (0.9 if none is listed), Stroma_Region the other way round, and otherwise Ambiguous_Region. Each listed prob_X gives called_X: by its Global threshold, or else by that of the tile's region (0.99 if none is listed). A value equal to a threshold is not called.",
      "",
      "Unlike in tbccsi, an unknown context, an empty probability, and thresholds by region without the tumour and stroma columns are errors."
    })
final class TbccsiCallCommand implements Runnable {
  @Option(names = "--sample-id", paramLabel = "ID", description = "Named in the summary.")
  private @Nullable String sampleId;

  @Option(
      names = "--work-dir",
      paramLabel = "DIR",
      description = "The folder to write into (default: the current one).")
  private Path folder = Path.of("");

  @Option(
      names = "--pred-file",
      required = true,
      paramLabel = "CSV",
      description = "What tbccsi-pred wrote.")
  private Path predictions;

  @Option(
      names = "--thresh-file",
      required = true,
      paramLabel = "TABLE",
      description = "Columns cell, context and threshold.")
  private Path thresholds;

  @Option(
      names = "--out-file",
      required = true,
      paramLabel = "CSV",
      description = "The table to write, relative to --work-dir.")
  private Path output;

  @Spec private CommandSpec spec;

  @Override
  public void run() {
    Path file = folder.resolve(output);
    CellCalls calls = CellCalls.write(predictions, thresholds, file);
    calls.warnings().forEach(warning -> Cli.warn(spec, warning));
    PrintWriter out = spec.commandLine().getOut();
    calls
        .called()
        .forEach(
            (column, tiles) ->
                out.println(column + ": " + tiles + " of " + calls.tiles() + " tiles"));
    out.println((sampleId == null ? "Calls" : "Calls of " + sampleId) + ": " + file);
  }
}
