package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.model.CohortPredictions;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.Torch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Applies a saved slide model. */
@Command(
    description = {
      "Apply a saved model to tile features. Training patients are predicted out of fold.",
      "Writes predictions.csv or, with --results, each slide's call and tile scores."
    })
final class PredictCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--model", required = true, paramLabel = "FILE", description = "A slide.model.")
  private Path modelFile;

  @Mixin private BagOptions bags;

  @Option(names = "--output", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path output;

  @Option(names = "--outcomes", hidden = true)
  private @Nullable Path outcomes;

  @Mixin private ComputeOptions compute;

  @Override
  public void run() {
    Torch.startInBackground();
    SlideModel model = SlideModel.read(modelFile);
    boolean wholeRun = bags.results() != null;
    SlideFaults faults = new SlideFaults(wholeRun);
    try (Workers workers = compute.workers();
        FeatureFiles files = new FeatureFiles(output)) {
      Roster roster = bags.roster(spec, files, model.features());
      Messages.warn(spec, roster.warnings());
      List<Roster.Opened> patients = roster.open(workers, model.features(), faults);
      if (patients.isEmpty() && outcomes == null) {
        faults.throwIfAny();
        throw new InputException("no slide has features to predict from");
      }
      CohortPredictions predictions = new CohortPredictions(model, workers);
      List<Outcome> all = new ArrayList<>();
      if (wholeRun && model.classes().equals(Classes.MSI_NAMES)) {
        ResultsFolder folder = new ResultsFolder(output);
        all.addAll(predictions.writeSlideCalls(patients, folder, faults));
        model.card().write(folder.modelCard());
        spec.commandLine().getOut().printf("Predicted %d slides into %s%n", all.size(), output);
      } else if (outcomes != null) {
        throw new InputException(
            modelFile, "does not predict MSI; apply it with 'slipstream predict'");
      } else {
        Path table = output.resolve("predictions.csv");
        predictions.writeTable(patients, table);
        spec.commandLine()
            .getOut()
            .printf("Predicted %d patients into %s%n", patients.size(), table);
      }
      all.addAll(faults.outcomes(Step.PREDICT));
      Messages.record(spec, outcomes, all);
    }
    if (!model.card().betterThanChance()) {
      spec.commandLine().getOut().println(model.card().note());
    }
  }
}
