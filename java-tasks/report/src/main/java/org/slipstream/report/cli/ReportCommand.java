package org.slipstream.report.cli;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.report.Report;
import org.slipstream.report.page.PicturePlacement;
import org.slipstream.report.run.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Join the calls from reads and slides, and write the tables and the HTML report.")
final class ReportCommand implements Runnable {
  private static final String OUTCOMES = "pipeline_info/outcomes.tsv";

  @Spec private CommandSpec spec;

  @Option(names = "--results", required = true, paramLabel = "DIR", description = "A run's outdir.")
  private Path results;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where to write (default: --results).")
  private @Nullable Path output;

  @Option(
      names = "--outcomes",
      paramLabel = "FILE",
      description = "How each step went (default: " + OUTCOMES + " under --results).")
  private @Nullable Path outcomesFile;

  @Option(
      names = "--stop-after",
      paramLabel = "STEP",
      description = "The step after which the run was told to end: ${COMPLETION-CANDIDATES}.")
  private @Nullable Step stopAfter;

  @Option(
      names = "--pictures",
      paramLabel = "WHERE",
      description =
          "Where the page keeps slide pictures: embedded, beside, or auto (the default), which embeds"
              + " them while the page stays small enough to mail.")
  private PicturePlacement pictures = PicturePlacement.AUTO;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Path destination = output == null ? results : output;
    List<Outcome> outcomes =
        Outcome.read(outcomesFile == null ? results.resolve(OUTCOMES) : outcomesFile);
    Run run = Run.read(new ResultsFolder(results), outcomes, stopAfter);
    List<String> summary = Report.write(run, destination, pictures, threads.count());
    // Kept so that the report can be written again; sorted, since tasks finish in any order.
    Outcome.write(
        destination.resolve(OUTCOMES),
        outcomes.stream()
            .sorted(
                Comparator.comparing(Outcome::step)
                    .thenComparing(Outcome::id)
                    .thenComparing(Outcome::state)
                    .thenComparing(Outcome::message))
            .toList());
    summary.forEach(spec.commandLine().getOut()::println);
  }
}
