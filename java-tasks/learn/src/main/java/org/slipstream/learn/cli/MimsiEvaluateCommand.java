package org.slipstream.learn.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Ranges;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.mimsi.VectorFiles;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.learn.mimsi.Evaluator;
import org.slipstream.learn.mimsi.MimsiCaller;
import org.slipstream.learn.mimsi.MimsiNetwork;
import org.slipstream.learn.mimsi.ResultFiles;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.weights.Weights;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Call MSI from MiMSI's read vectors with a trained network.")
final class MimsiEvaluateCommand implements Runnable {
  private enum SaveFormat {
    TSV,
    NPY,
    BOTH
  }

  @Spec private CommandSpec spec;

  @Option(
      names = {"--model", "--saved-model"},
      required = true,
      paramLabel = "FILE",
      description = "A checkpoint from MiMSI or mimsi-train.")
  private Path model;

  @Option(
      names = "--vector-location",
      required = true,
      paramLabel = "DIR",
      description = "The folder of *_data.npy files.")
  private Path vectorLocation;

  @Option(names = "--save", description = "Write the results as well as printing them.")
  private boolean save;

  @Option(
      names = "--save-format",
      paramLabel = "FORMAT",
      description = "tsv (NAME_results.txt; default), npy (CASE_results.npy) or both.")
  private SaveFormat saveFormat = SaveFormat.TSV;

  @Option(
      names = "--save-location",
      paramLabel = "DIR",
      description = "Where --save writes (default: ${DEFAULT-VALUE}).")
  private Path saveLocation = Path.of("mimsi_results");

  @Option(names = "--name", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
  private String name = "test_run_001";

  @Option(
      names = "--confidence-interval",
      paramLabel = "LEVEL",
      description = "Default: ${DEFAULT-VALUE}.")
  private double confidence = 0.95;

  @Option(
      names = "--min-loci",
      paramLabel = "N",
      description = "A case with fewer covered loci is indeterminate (default: ${DEFAULT-VALUE}).")
  private int fewestLoci = 10;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Write the call of the folder's only case here, as the pipeline does.")
  private @Nullable Path json;

  @Mixin private MimsiNetworkOptions options;

  @Override
  public void run() {
    Ranges.require("--confidence-interval", confidence, 0.01, 0.999999);
    Ranges.require("--min-loci", fewestLoci, 1, Integer.MAX_VALUE);
    List<CaseFiles> cases = CaseFiles.list(vectorLocation);
    if (json != null && cases.size() > 1) {
      throw new InputException(
          vectorLocation, "holds " + cases.size() + " cases, but --json takes one");
    }
    Weights weights = options.open(model);
    Problems problems = new Problems();
    Map<CaseName, MimsiCall> calls = new LinkedHashMap<>();
    try (Workers workers = options.workers();
        MimsiNetwork network = new MimsiNetwork(weights, workers.device())) {
      MimsiCaller caller =
          new MimsiCaller(new Evaluator(network, workers), options.seed(), confidence, fewestLoci);
      spec.commandLine().getOut().println(ResultFiles.HEADER);
      for (CaseFiles files : cases) {
        problems.check(() -> calls.put(files.name(), call(files, caller)));
      }
    }
    if (save && saveFormat != SaveFormat.NPY && !calls.isEmpty()) {
      ResultFiles.writeTable(saveLocation, name, calls);
    }
    problems.throwIfAny();
  }

  private MimsiCall call(CaseFiles files, MimsiCaller caller) {
    MimsiCall call = caller.call(VectorFiles.readData(files.data()));
    spec.commandLine().getOut().println(ResultFiles.row(files.name(), call));
    PrintWriter err = spec.commandLine().getErr();
    String who = json == null ? files.name().toString() : "MiMSI";
    call.warnings().forEach(warning -> err.println("warning: " + who + ": " + warning));
    if (json != null) {
      call.write(json);
    }
    if (save && saveFormat != SaveFormat.TSV) {
      ResultFiles.writeScores(saveLocation, files.name(), call);
    }
    return call;
  }
}
