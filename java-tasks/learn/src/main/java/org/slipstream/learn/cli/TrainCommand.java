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
import org.slipstream.learn.validation.Comparison;
import org.slipstream.learn.validation.Protocol;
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
      "The defaults of the flags from --epochs on depend on --architecture; see below."
    },
    footer = {
      "%nWrites:",
      "  slide.model     The networks, recipe, corrections, thresholds and training patients' names",
      "  card.json       The same without weights, with the metrics and warnings",
      "  metrics.csv     metric,value, out of fold; NAME_low and NAME_high bound a 95%% interval",
      "  predictions.csv Each held-out patient's fold, label, probability and call",
      "  comparison.csv  Each pair of encoder and architecture, and its difference from the best",
      "  metrics_by_site.csv, history.csv (learning curves), tuning.csv (the trials of --tune)",
      "%nShares have Wilson's intervals, other metrics those of 1,000 resamples of patients.",
      "Patients whose split is val replace the inner folds. Those whose split is test are scored"
          + " by the finished model, under metrics that start with test_.",
      "Features stay on disk; HDF5 and .pt files are first copied to a hidden folder under --output."
          + " Standardised features are clipped at 6. The cox and ranking tasks hold a batch in memory.",
      "%nDefaults            compact      varpool's models            transformer",
      "  --epochs          40           30                          30",
      "  --learning-rate   0.01         0.0002 (amil_slim 0.001)    0.0001",
      "  --schedule        cosine       constant                    cosine",
      "  --weight-decay    0.003        0.00001                     0.00001",
      "  --batch-size      32           32                          16",
      "  --bag-size        512          q75                         512",
      "  --imbalance       loss-weight  resample                    loss-weight",
      "  --dropout         0.25         0.25                        0",
      "  --input-dropout   0.1          0                           0",
      "  --patience        0            0                           16",
      "  --linear          average      none                        none",
      "  --inner-folds     5            1                           1",
      "Compared architectures all take the most inner folds that any has."
    })
final class TrainCommand implements Runnable {
  @Mixin private BagOptions bags;

  @Option(names = "--output", paramLabel = "DIR", description = "Where to write. Required.")
  private @Nullable Path output;

  @Option(
      names = {"--architecture", "--model"},
      split = ",",
      paramLabel = "NAME",
      description =
          "compact (the default), linear, amil_slim, amil_nn, amil_var_nn, sum_mil, sum_var_mil, amil_gcn,"
              + " amil_gcn_varpool, patch_gcn, patch_gcn_varpool or transformer. A list is compared.")
  private List<String> architectures = new ArrayList<>();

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

  @Option(
      names = "--site-correction",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "BOOL",
      description =
          "Remove the mark of each site, or else scanner, from the features (default: true).")
  private boolean siteCorrection = true;

  @Option(
      names = "--positive-class",
      paramLabel = "NAME",
      description = "The class whose probability is given (default: MSI, or the later by name).")
  private @Nullable String positive;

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

  @Option(names = "--check", description = "Only check the settings; read and write nothing.")
  private boolean onlyCheck;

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
    List<Protocol> protocols = protocols();
    if (onlyCheck) {
      return;
    }
    Path folder = output;
    if (folder == null) {
      throw new ParameterException(spec.commandLine(), "Missing required option: '--output=DIR'");
    }
    if (!fromFolds) {
      Torch.startInBackground();
    }
    ResultsFolder results = bags.results();
    SlideFaults faults = bags.faults();
    try (Workers workers = options.workers();
        FeatureFiles files = new FeatureFiles(folder)) {
      List<Roster> rosters =
          bags.rosters(spec, files).stream()
              .map(
                  roster ->
                      bags.withReads(
                          clinical.join(spec, roster, fold == null ? folder : null), faults))
              .toList();
      try {
        List<Dataset> data =
            Dataset.ofEach(rosters, taskFor(rosters.get(0)), positive, workers, faults);
        train(
            new Comparison(data, protocols, workers),
            results == null ? folder : results.models(),
            folder);
        record(faults, Outcome.State.OK, "");
      } catch (TooFewPatients shortage) {
        if (results == null) {
          Messages.warn(spec, faults.leftOut());
          throw shortage;
        }
        String why = "No slide model was trained: " + shortage.getMessage() + ".";
        if (fold == null) {
          ModelCard.untrained(why, rosters.get(0).warning(faults.leftOut()).warnings())
              .write(ModelsFolder.card(folder));
          spec.commandLine().getOut().println(why);
        }
        record(faults, Outcome.State.SKIPPED, why);
      }
    }
  }

  /** Compared architectures share their inner folds too, so that a fold ranks them fairly. */
  private List<Protocol> protocols() {
    if (fold != null && (fromFolds || fold < 1 || fold > folds)) {
      throw new ParameterException(
          spec.commandLine(), "--fold must be from 1 to " + folds + ", and excludes --from-folds");
    }
    List<Settings> presets =
        architectures.isEmpty()
            ? List.of(Settings.standard())
            : architectures.stream().map(name -> Settings.preset(name.strip())).distinct().toList();
    Map<String, String> given = SettingOptions.given(spec);
    given.putIfAbsent(
        "inner-folds",
        String.valueOf(presets.stream().mapToInt(Settings::innerFolds).max().orElseThrow()));
    Map<String, List<String>> grid = new LinkedHashMap<>();
    tuned.forEach((name, values) -> grid.put(name, List.of(values.split(",", -1))));
    Cutoffs.Aims aims = new Cutoffs.Aims(threshold, sensitivity, riskGroups);
    return presets.stream()
        .map(
            preset ->
                new Protocol(
                    Protocol.grid(preset.with(given), grid),
                    folds,
                    options.seed(),
                    aims,
                    siteCorrection))
        .toList();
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

  private void train(Comparison comparison, Path foldsParent, Path folder) {
    if (fold != null) {
      comparison.trainFold(fold, folder);
      return;
    }
    OutputFolder.prepare(folder);
    Messages.describe(spec, comparison.finish(fromFolds ? foldsParent : null, folder));
    spec.commandLine().getOut().println("The model is " + ModelsFolder.model(folder));
  }

  /** Single folds say nothing, as the step that finishes them meets the same facts. */
  private void record(SlideFaults faults, Outcome.State state, String message) {
    if (outcomes != null) {
      List<Outcome> all = new ArrayList<>(faults.outcomes(Step.TRAIN));
      all.add(new Outcome(Outcome.COHORT, Step.TRAIN, state, message));
      Outcome.write(outcomes, fold == null ? all : List.of());
    }
  }
}
