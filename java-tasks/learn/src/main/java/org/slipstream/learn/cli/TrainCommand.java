package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.data.TooFewPatients;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.ModelsFolder;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.validation.CrossValidation;
import org.slipstream.learn.validation.FoldResult;
import org.slipstream.learn.validation.Protocol;
import org.slipstream.learn.validation.Study;
import org.slipstream.torch.Torch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Cross-validates a multiple-instance model and saves the ensemble of its folds. */
@Command(
    description = {
      "Train a model from bags of tile features, validated by patient.",
      "Writes slide.model, card.json, metrics.csv and predictions.csv. The defaults of the flags"
          + " from --epochs on depend on --model; see docs/learning-models.md."
    })
final class TrainCommand implements Runnable {
  @Mixin private BagOptions bags;

  @Option(names = "--output", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path output;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "compact (the default), amil_slim, amil_nn, amil_var_nn, sum_mil, sum_var_mil, amil_gcn,"
              + " amil_gcn_varpool, patch_gcn, patch_gcn_varpool or transformer.")
  private @Nullable String model;

  @Option(
      names = "--task",
      paramLabel = "NAME",
      description =
          "classification (the default where there are labels), cox, ranking or discrete.")
  private @Nullable Task task;

  @Option(
      names = "--folds",
      paramLabel = "N",
      description =
          "Cross-validation folds (default: 5). 1 trains once and tests on a fixed split.")
  private int folds = 5;

  @Option(
      names = "--sensitivity",
      paramLabel = "SHARE",
      description = "Of the rule-out threshold (default: 0.95).")
  private double sensitivity = 0.95;

  @Option(
      names = "--threshold",
      paramLabel = "P",
      description = "Probability from which the positive class is called (default: its share).")
  private @Nullable Double threshold;

  @Option(names = "--risk-groups", paramLabel = "N", description = "For survival (default: 2).")
  private int riskGroups = 2;

  @Option(
      names = "--tune",
      paramLabel = "FLAG=A,B",
      description = "Let each fold choose among these values of a flag. Repeat it for a grid.")
  private Map<String, String> tuned = new LinkedHashMap<>();

  @Mixin private ClinicalOptions clinical;

  @Option(
      names = "--fold",
      paramLabel = "K",
      description = "Train only fold K, from 1, into DIR/folds.")
  private @Nullable Integer fold;

  @Option(names = "--from-folds", description = "Finish from folds trained with the same flags.")
  private boolean fromFolds;

  @Option(names = "--outcomes", hidden = true)
  private @Nullable Path outcomes;

  @Mixin private TrainingOptions options;

  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Spec
  void setSpec(CommandSpec spec) {
    this.spec = spec;
    SettingOptions.addTo(spec, "inner-folds");
  }

  @Override
  public void run() {
    Protocol protocol = protocol();
    if (!fromFolds) {
      Torch.startInBackground();
    }
    ResultsFolder results = bags.results();
    SlideFaults faults = new SlideFaults(results != null);
    try (Workers workers = options.workers();
        FeatureFiles files = new FeatureFiles(output)) {
      Roster given = clinical.join(spec, bags.roster(spec, files), fold == null ? output : null);
      Roster roster = bags.withReads(given, faults);
      try {
        Dataset data = Dataset.of(roster, taskFor(roster), workers, faults);
        train(
            new CrossValidation(data, protocol, workers),
            results == null ? output : results.models());
        record(faults, Outcome.State.OK, "");
      } catch (TooFewPatients shortage) {
        if (results == null) {
          throw shortage;
        }
        skip("No slide model was trained: " + shortage.getMessage() + ".", roster, faults);
      }
    }
  }

  private Protocol protocol() {
    if (fold != null && (fromFolds || fold < 1 || fold > folds)) {
      throw new ParameterException(
          spec.commandLine(), "--fold must be from 1 to " + folds + ", and excludes --from-folds");
    }
    Settings base = model == null ? Settings.standard() : Settings.preset(model);
    Map<String, List<String>> grid = new LinkedHashMap<>();
    tuned.forEach((name, values) -> grid.put(name, List.of(values.split(",", -1))));
    return new Protocol(
        Protocol.grid(base.with(SettingOptions.given(spec)), grid),
        folds,
        options.seed(),
        new Cutoffs.Aims(threshold, sensitivity, riskGroups));
  }

  private Task taskFor(Roster roster) {
    if (task != null) {
      return task;
    }
    Collection<Annotation> known = roster.annotations().values();
    boolean onlySurvival =
        bags.results() == null
            && known.stream().noneMatch(own -> own.suits(Task.CLASSIFICATION))
            && known.stream().anyMatch(own -> own.suits(Task.COX));
    return onlySurvival || clinical.asksForSurvival() ? Task.COX : Task.CLASSIFICATION;
  }

  private void train(CrossValidation validation, Path foldsParent) {
    if (fold != null) {
      if (validation.numbers().contains(fold)) {
        validation.train(List.of(fold)).get(0).write(FoldResult.fileIn(output, fold));
      }
      return;
    }
    OutputFolder.prepare(output);
    Study study =
        validation.finish(
            fromFolds ? validation.read(foldsParent) : validation.train(validation.numbers()));
    study.write(output);
    Messages.describe(spec, study.model());
    spec.commandLine().getOut().println("The model is " + ModelsFolder.model(output));
  }

  private void skip(String why, Roster roster, SlideFaults faults) {
    if (fold == null) {
      ModelCard.untrained(why, roster.warnings()).write(ModelsFolder.card(output));
      spec.commandLine().getOut().println(why);
    }
    record(faults, Outcome.State.SKIPPED, why);
  }

  /** Single folds say nothing, as the step that finishes them meets the same facts. */
  private void record(SlideFaults faults, Outcome.State state, String message) {
    List<Outcome> all = new ArrayList<>(faults.outcomes(Step.TRAIN));
    all.add(new Outcome(Outcome.COHORT, Step.TRAIN, state, message));
    Messages.record(spec, outcomes, fold == null ? all : List.of());
  }
}
