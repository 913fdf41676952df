package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.learn.aggregate.Aggregation;
import org.slipstream.learn.aggregate.Binning;
import org.slipstream.learn.aggregate.HistogramSheets;
import org.slipstream.learn.aggregate.Method;
import org.slipstream.learn.aggregate.ScoreTable;
import org.slipstream.learn.aggregate.ScoredPatient;
import org.slipstream.learn.aggregate.SvmSetting;
import org.slipstream.learn.nn.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Turns tile scores into patients' calls. */
@Command(
    description = {
      "Turn tiles' MSI scores into patients' calls, by our quantile rule, MAg and its baselines.",
      "Fits on train and val only. Writes predictions.csv, metrics.csv, intervals.csv and aggregator.model."
    },
    footer = {
      "%nmetrics.csv has method,split,f1,bacc,auroc. intervals.csv adds AUPRC, 95%% bootstrap"
          + " intervals, each site, and the AUROC of the tile count alone. svm_search.csv has MAg's"
          + " grid, of which the first with the best F1 is taken.",
      "MSI is called from the share of MSI patients (quantile), above 0 (mag), or else from 0.5."
    })
final class AggregateCommand implements Runnable {
  private static final List<String> FITTING_FLAGS =
      List.of(
          "--methods",
          "--bins",
          "--tile-threshold",
          "--kernel",
          "--cost",
          "--class-weights",
          "--steps");

  @Spec private CommandSpec spec;

  @Option(
      names = "--scores",
      paramLabel = "TABLE",
      description =
          "One row a tile: patient, split, label, score, and optionally site, sex and age.")
  private @Nullable Path scores;

  @Option(
      names = "--histograms",
      arity = "3",
      paramLabel = "SHEET",
      description = "Instead, MAg's histogram sheets of train, val and test.")
  private List<Path> histograms = new ArrayList<>();

  @Option(names = "--output", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path output;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Apply a saved aggregator.model instead of fitting.")
  private @Nullable Path model;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "Of quantile, counting, averaging, mag and network (default: all but network).")
  private List<Method> methods = new ArrayList<>();

  @Option(names = "--bins", paramLabel = "N", description = "Of the histogram (default: 10).")
  private int bins = 10;

  @Option(
      names = "--tile-threshold",
      paramLabel = "P",
      description = "Score from which counting takes a tile for MSI (default: 0.5).")
  private double tileThreshold = 0.5;

  @Option(
      names = "--kernel",
      split = ",",
      defaultValue = "sigmoid,rbf",
      paramLabel = "NAME",
      description = "SVM kernels to try: sigmoid, rbf, linear, poly (default: ${DEFAULT-VALUE}).")
  private List<SvmSetting.Kernel> kernels;

  @Option(
      names = "--cost",
      split = ",",
      defaultValue = "0.4,1,2,10",
      paramLabel = "C",
      description = "SVM costs to try (default: ${DEFAULT-VALUE}).")
  private List<Double> costs;

  @Option(
      names = "--class-weights",
      split = ",",
      defaultValue = "0.5:0.5,0.3:0.7,0.2:0.8,0.1:0.9,0.05:0.95,0.02:0.98",
      paramLabel = "MSS:MSI",
      description = "SVM class weights to try (default: six, from 0.5:0.5 to 0.02:0.98).")
  private List<String> weights;

  @Option(names = "--steps", paramLabel = "N", description = "Of the network (default: 8000).")
  private int steps = 8000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Of the network and the intervals (default: 1).")
  private long seed = 1;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    checkFlags();
    Aggregation.Request request =
        new Aggregation.Request(methods, SvmSetting.grid(kernels, costs, weights), steps, seed);
    Aggregation saved = model == null ? null : Aggregation.load(model);
    Binning binning = saved == null ? new Binning(bins, tileThreshold) : saved.binning();
    List<ScoredPatient> patients =
        scores != null
            ? ScoreTable.read(scores, binning)
            : HistogramSheets.read(histograms, binning);
    try (Workers workers = new Workers(threads.count())) {
      Aggregation aggregation =
          saved != null ? saved : Aggregation.fit(patients, binning, request, workers);
      Messages.warn(spec, aggregation.warnings());
      aggregation
          .apply(patients, output, seed, workers)
          .forEach(spec.commandLine().getOut()::println);
      if (saved == null) {
        aggregation.save(output);
      }
    }
    spec.commandLine().getOut().println("The calls are in " + output.resolve("predictions.csv"));
  }

  private void checkFlags() {
    Ranges.require("steps", steps, 1, 1_000_000);
    if ((scores == null) == histograms.isEmpty() || histograms.size() > 3) {
      throw new ParameterException(spec.commandLine(), "give either --scores or --histograms");
    }
    boolean fits =
        FITTING_FLAGS.stream().anyMatch(spec.commandLine().getParseResult()::hasMatchedOption);
    if (model != null && (fits || scores == null)) {
      throw new ParameterException(
          spec.commandLine(), "--model takes --scores, and brings its own settings");
    }
  }
}
