package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.Cli;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.explain.Explanation;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Shows the tiles behind a model's most extreme predictions. */
@Command(
    description =
        "Show the most attended tiles, and tiles along each variance projection, of the patients"
            + " whom a model scores highest and lowest.",
    footer = {
      "%nWrites index.html, patients.csv and a folder a patient, with the 20 most attended tiles."
          + " For each variance projection it shows the tiles' signed attention-weighted squared"
          + " residuals: a histogram, the 20 at each extreme and ten at every tenth percentile; then"
          + " the same with uniform weights. tiles.csv has their coordinates, and"
          + " projection_correlations.csv the projections' Spearman correlations. Projections belong"
          + " to the first network of the patient's fold."
    })
final class ExplainCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ModelOptions source;

  @Mixin private BagOptions bags;

  @Option(
      names = "--tile-images",
      paramLabel = "DIR",
      description =
          "Holds each slide's folder from 'cut-tiles' or 'tile --save-tiles' (default: slides under --results).")
  private @Nullable Path tileImages;

  @Option(names = "--patients", paramLabel = "N", description = "At each end (default: 10).")
  private int patients = 10;

  @Option(names = "--output", paramLabel = "DIR", description = "Where to write.")
  private @Nullable Path output;

  @Option(
      names = "--list-tiles",
      paramLabel = "CSV",
      description = "Instead, list the tiles that would be shown, for 'cut-tiles'.")
  private @Nullable Path wanted;

  @Mixin private ComputeOptions compute;

  @Override
  public void run() {
    Ranges.require("patients", patients, 1, 10_000);
    if ((output == null) == (wanted == null)) {
      throw new ParameterException(spec.commandLine(), "give either --output or --list-tiles");
    }
    Path target = Objects.requireNonNull(output != null ? output : wanted);
    SlideModel model = source.read();
    SlideFaults faults = bags.faults();
    try (Workers workers = compute.workers();
        FeatureFiles files =
            new FeatureFiles(
                output != null ? output : target.toAbsolutePath().resolveSibling(""))) {
      List<Roster.Opened> opened =
          bags.roster(spec, files, model.features()).openChecked(workers, model::require, faults);
      if (opened.isEmpty()) {
        faults.throwIfAny();
        throw new InputException("no slide has features to explain");
      }
      Messages.warn(spec, faults.leftOut());
      Explanation explanation =
          new Explanation(model, tileImages != null ? tileImages : bags.slidesFolder(), workers);
      if (output == null) {
        explanation.listTiles(opened, patients, target);
        return;
      }
      if (!explanation.write(opened, patients, target)) {
        Cli.warn(spec, "no tile pictures were found, so coordinates stand in; see --tile-images");
      }
    }
    spec.commandLine().getOut().println("Open " + target.resolve("index.html"));
  }
}
