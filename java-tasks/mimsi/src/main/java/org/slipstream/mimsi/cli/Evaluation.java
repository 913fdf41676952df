package org.slipstream.mimsi.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.learn.mimsi.Evaluator;
import org.slipstream.learn.mimsi.MimsiCaller;
import org.slipstream.learn.mimsi.MimsiNetwork;
import org.slipstream.learn.mimsi.ResultFiles;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.weights.Weights;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Calls cases with a trained network, and prints and saves the results as its flags say. */
final class Evaluation {
  static final String RESULTS =
      "%nThe table has Tumor, Normal, Min_MSI_Score, Max_MSI_Score, Mean_MSI_Score, LCI, UCI and MSI_STATUS, which is MSS if the interval is at or below 0.5, MSI-H if it is at or above, and otherwise MSI-Ind. CASE_results.npy has the ten scores.";

  private enum SaveFormat {
    TSV,
    NPY,
    BOTH
  }

  /** A case, whose vectors are read or made only when its turn comes. */
  record Case(CaseName name, Supplier<List<ReadVector>> vectors) {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = {"--model", "--saved-model"},
      required = true,
      paramLabel = "FILE",
      description = "From MiMSI or mimsi-train: a PyTorch checkpoint or safetensors.")
  private Path model;

  @Option(names = "--save", description = "Write the results as well as printing them.")
  private boolean save;

  @Option(
      names = "--save-format",
      paramLabel = "FORMAT",
      description = "tsv (NAME_results.txt; default), npy (CASE_results.npy) or both.")
  private SaveFormat saveFormat = SaveFormat.TSV;

  @Option(
      names = {"--save-location", "--output"},
      paramLabel = "DIR",
      description = "Where the files go (default: ${DEFAULT-VALUE}).")
  private Path saveLocation = Path.of("mimsi_results");

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "Names the table (default: ${DEFAULT-VALUE}).")
  private String name;

  @Option(
      names = "--confidence-interval",
      paramLabel = "LEVEL",
      description = "Of the mean score (default: ${DEFAULT-VALUE}).")
  private double confidence = 0.95;

  @Option(
      names = "--min-loci",
      paramLabel = "N",
      description = "A case with fewer covered loci is indeterminate (default: ${DEFAULT-VALUE}).")
  private int fewestLoci = 10;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Write the call of the only case here, as the pipeline does.")
  private @Nullable Path json;

  @Mixin private NetworkOptions options;

  Evaluation(String defaultName) {
    name = defaultName;
  }

  Path folder() {
    return saveLocation;
  }

  NetworkOptions options() {
    return options;
  }

  /**
   * A case that fails costs only its own result. {@code source} names where the cases came from.
   */
  void run(List<Case> cases, Object source) {
    Ranges.require("--confidence-interval", confidence, 0.01, 0.999999);
    Ranges.require("--min-loci", fewestLoci, 1, Integer.MAX_VALUE);
    if (json != null && cases.size() > 1) {
      throw new InputException(source + ": holds " + cases.size() + " cases, but --json takes one");
    }
    Weights weights = options.open(model);
    Problems problems = new Problems();
    Map<CaseName, MimsiCall> calls = new LinkedHashMap<>();
    try (Workers workers = options.workers();
        MimsiNetwork network = new MimsiNetwork(weights, workers.device())) {
      MimsiCaller caller =
          new MimsiCaller(new Evaluator(network, workers), options.seed(), confidence, fewestLoci);
      spec.commandLine().getOut().println(ResultFiles.HEADER);
      for (Case one : cases) {
        problems.check(() -> calls.put(one.name(), call(one, caller)));
      }
    }
    if (save && saveFormat != SaveFormat.NPY && !calls.isEmpty()) {
      ResultFiles.writeTable(saveLocation, name, calls);
    }
    problems.throwIfAny();
  }

  private MimsiCall call(Case one, MimsiCaller caller) {
    MimsiCall call = caller.call(one.vectors().get());
    spec.commandLine().getOut().println(ResultFiles.row(one.name(), call));
    String who = json == null ? one.name().toString() : "MiMSI";
    call.warnings().forEach(warning -> Cli.warn(spec, who + ": " + warning));
    if (json != null) {
      call.write(json);
    }
    if (save && saveFormat != SaveFormat.TSV) {
      ResultFiles.writeScores(saveLocation, one.name(), call);
    }
    return call;
  }
}
