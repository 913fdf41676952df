package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.data.TooFewPatients;
import org.slipstream.learn.model.Adapter;
import org.slipstream.learn.model.CohortPredictions;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.published.PublishedModels;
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
      "New patients of one site or scanner are corrected, and checked, as a batch."
    },
    footer = {
      "%nWrites predictions.csv, a row a patient: probability, call, ruled_out, unfamiliar, the reason"
          + " for an indeterminate call, and rank (1 is the highest). With --results and an MSI model"
          + " it writes each slide's prediction.json and tile_scores.arrow (x, y, attention,"
          + " probability), and models/card.json, instead. Labels change no call unless --adapt is given;"
          + " they show whether the rule-out holds."
    })
final class PredictCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ModelOptions source;

  @Mixin private BagOptions bags;

  @Option(names = "--output", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path output;

  @Option(
      names = "--adapt",
      description =
          "First fit the model to these slides as 'adapt' does, and keep it as adapted.model.")
  private boolean adapt;

  @Option(
      names = "--one-at-a-time",
      description =
          "Meet each patient alone: no call depends on the others, and no batch is found shifted.")
  private boolean alone;

  @Mixin private ClinicalOptions clinical;

  @Option(names = "--outcomes", hidden = true)
  private @Nullable Path outcomes;

  @Mixin private ComputeOptions compute;

  @Override
  public void run() {
    Torch.startInBackground();
    SlideModel given = source.read();
    boolean bySlide = bags.results() != null && given.classes().equals(Classes.MSI_NAMES);
    if (outcomes != null && !bySlide) {
      throw new InputException(
          source + ": does not predict MSI; apply it with 'slipstream predict'");
    }
    SlideFaults faults = bags.faults();
    try (Workers workers = compute.workers();
        FeatureFiles files = new FeatureFiles(output)) {
      Roster roster = clinical.join(spec, bags.roster(spec, files, given.features()), null);
      Messages.warn(spec, roster.warnings());
      List<Roster.Opened> patients =
          bags.withReads(roster, new SlideFaults(true))
              .openChecked(workers, given::require, faults);
      if (patients.isEmpty() && outcomes == null) {
        faults.throwIfAny();
        throw new InputException("no slide has features to predict from");
      }
      ResultsFolder folder = new ResultsFolder(output);
      List<String> warnings = new ArrayList<>();
      PublishedModels.doubtOf(given, patients).ifPresent(warnings::add);
      SlideModel model =
          adapt
              ? adapted(given, patients, bySlide ? folder.models() : output, workers, warnings)
              : given;
      CohortPredictions predictions = new CohortPredictions(model, workers, alone);
      List<Outcome> all = new ArrayList<>();
      if (bySlide) {
        all.addAll(predictions.writeSlideCalls(patients, folder, faults));
        model.card().with(predictions.checks(), warnings).write(folder.modelCard());
        spec.commandLine().getOut().printf("Predicted %d slides into %s%n", all.size(), output);
      } else {
        Path table = output.resolve("predictions.csv");
        predictions.writeTable(patients, table);
        spec.commandLine()
            .getOut()
            .printf("Predicted %d patients into %s%n", patients.size(), table);
      }
      all.addAll(faults.outcomes(Step.PREDICT));
      Messages.record(spec, outcomes, all);
      predictions.checks().stream()
          .map(ModelCard.BatchCheck::note)
          .filter(note -> !note.isEmpty())
          .forEach(note -> Cli.warn(spec, note));
      Messages.warn(spec, warnings);
      if (given.card().published() != null) {
        Messages.warn(spec, given.card().warnings());
      }
      Messages.caveats(spec, model);
    }
  }

  /** A run goes on with the model as it is where there is too little to adapt it to. */
  private SlideModel adapted(
      SlideModel model,
      List<Roster.Opened> patients,
      Path folder,
      Workers workers,
      List<String> warnings) {
    Adapter adapter = new Adapter(model, null, workers);
    try {
      SlideModel adapted = adapter.adapt(patients);
      adapted.write(folder.resolve("adapted.model"));
      warnings.addAll(adapter.warnings());
      return adapted;
    } catch (TooFewPatients shortage) {
      if (outcomes == null) {
        throw shortage;
      }
      warnings.add("The model was not adapted: " + shortage.getMessage() + ".");
      return model;
    }
  }
}
