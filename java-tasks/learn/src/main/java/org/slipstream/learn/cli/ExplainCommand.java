package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.core.results.ResultsFolder;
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
import picocli.CommandLine.Spec;

/** Shows the tiles behind a model's most extreme predictions. */
@Command(
    description =
        "Show the most attended tiles, and tiles along each variance projection, of the patients"
            + " whom a model scores highest and lowest.")
final class ExplainCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--model", required = true, paramLabel = "FILE", description = "A slide.model.")
  private Path modelFile;

  @Mixin private BagOptions bags;

  @Option(
      names = "--tile-images",
      paramLabel = "DIR",
      description =
          "Holds each slide's folder from 'tile --save-tiles' (default: slides under --results).")
  private @Nullable Path tileImages;

  @Option(names = "--patients", paramLabel = "N", description = "At each end (default: 10).")
  private int patients = 10;

  @Option(names = "--output", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path output;

  @Mixin private ComputeOptions compute;

  @Override
  public void run() {
    Ranges.require("patients", patients, 1, 10_000);
    SlideModel model = SlideModel.read(modelFile);
    ResultsFolder results = bags.results();
    Path slides = tileImages == null && results != null ? results.slide("") : tileImages;
    try (Workers workers = compute.workers();
        FeatureFiles files = new FeatureFiles(output)) {
      List<Roster.Opened> opened =
          bags.roster(spec, files).open(workers, model.features(), new SlideFaults(false));
      if (opened.isEmpty()) {
        throw new InputException("no slide has features to explain");
      }
      if (!new Explanation(model, slides, workers).write(opened, patients, output)) {
        Messages.warn(
            spec,
            List.of("no tile pictures were found, so coordinates stand in; see --tile-images"));
      }
    }
    spec.commandLine().getOut().println("Open " + output.resolve("index.html"));
  }
}
