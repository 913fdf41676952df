package org.slipstream.report.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideFolder;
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
    description = "Join the calls from reads and slides, and write the tables and the HTML report.",
    footer = {
      "%nIt writes report.html, calls.csv, calls.xlsx, worklist.csv, status.csv, slides/quality.csv and exports/."
          + " With several samples or slides, reads_score and reads_loci are those of the called sample"
          + " with the highest score, and slide_probability is the mean over the called slides.",
      "%nThe work list names weaknesses, which change no call: median depth under 50, a score whose"
          + " interval holds the threshold, under 50 tiles, an unfamiliar slide, and a probability within 0.1 of the threshold.",
      "%nNames stay text. In CSV files a name that would start a formula gains an apostrophe, and a"
          + " spreadsheet may drop the zeros of 007: open calls.xlsx. For MultiQC and cBioPortal, characters"
          + " other than letters, digits and ._- become _, and a checksum keeps the name distinct.",
      "%nFor QuPath, tiles.geojson gives each tile its MSI probability and attention, and heatmap.geojson has an"
          + " annotation for each fifth of the probability. They count from the corner of the scanned area, as QuPath"
          + " does, which differs from level-0 pixels only in formats with bounds, such as MRXS and SCN."
    })
final class ReportCommand implements Runnable {

  @Spec private CommandSpec spec;

  @Option(
      names = "--results",
      required = true,
      paramLabel = "DIR",
      description =
          "A run's outdir, a slide's folder, or a folder of those such as embed-tiles writes.")
  private Path results;

  @Option(
      names = {"--outdir", "--output"},
      paramLabel = "DIR",
      description = "Where to write (default: --results).")
  private @Nullable Path output;

  @Option(
      names = "--outcomes",
      paramLabel = "FILE",
      description = "How each step went (default: pipeline_info/outcomes.tsv under --results).")
  private @Nullable Path outcomesFile;

  @Option(
      names = "--encoder",
      paramLabel = "NAME",
      description = "Whose features to report, where the slides have several.")
  private @Nullable String encoder;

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
    ResultsFolder folder = new ResultsFolder(results);
    Run run =
        outcomesFile == null
            ? Run.open(folder, stopAfter, encoder)
            : Run.read(folder, Outcome.read(outcomesFile), stopAfter);
    requireEncoder(run);
    List<String> summary = Report.write(run, destination, pictures, threads.count());
    if (Files.exists(folder.cohort())) {
      keep(outcomesFile == null ? Run.outcomesFile(folder) : outcomesFile, destination);
    }
    summary.forEach(spec.commandLine().getOut()::println);
  }

  /** Calls that one encoder's model made must not pass for another's. */
  private void requireEncoder(Run run) {
    if (encoder == null) {
      return;
    }
    String chosen =
        SlideFolder.chooseEncoder(run.slides().stream().map(run::folderOf).toList(), encoder);
    ModelCard card = run.model().card();
    FeatureSpace used = card == null ? null : card.features();
    if (used != null && !SafeNames.of(used.encoder()).equals(chosen)) {
      throw new InputException(
          run.folder().modelCard(),
          "the slides were predicted from "
              + used.encoder()
              + ", not "
              + chosen
              + "; train and predict with --encoder "
              + chosen
              + " first");
    }
  }

  /** Sorted, since tasks finish in any order. */
  private static void keep(Path outcomes, Path destination) {
    Outcome.write(
        Run.outcomesFile(new ResultsFolder(destination)),
        Outcome.read(outcomes).stream()
            .sorted(
                Comparator.comparing(Outcome::step)
                    .thenComparing(Outcome::id)
                    .thenComparing(Outcome::state)
                    .thenComparing(Outcome::message))
            .toList());
  }
}
