package org.slipstream.mimsi.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Problems;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.io.PendingFile;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.learn.mimsi.Evaluator;
import org.slipstream.learn.mimsi.LabelledCase;
import org.slipstream.learn.mimsi.MimsiNetwork;
import org.slipstream.learn.mimsi.MimsiTrainer;
import org.slipstream.learn.mimsi.NetworkShape;
import org.slipstream.learn.mimsi.Predictions;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.weights.Checkpoints;
import org.slipstream.torch.weights.Weights;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Train MiMSI's network on labelled read vectors, and test it.",
    footer = {
      "%nEach step samples one case afresh and takes an Adam step on binary cross-entropy. With fewer than five cases of a class none is held out, and the last epoch is kept.",
      "%n--save writes NAME.model, which MiMSI loads too; NAME_trainloss.npy and NAME_trainerror.npy, with a value for each epoch; and the test's ROC curve as NAME_fpr.npy, NAME_tpr.npy and NAME_thres.npy.",
      "%nTraining keeps about 1 GB of activations and recomputes the rest. It also needs about 0.5 MB for each locus at coverage 100."
    })
final class TrainCommand implements Runnable {
  private static final Set<String> NO = Set.of("", "0", "false", "False", "no");

  @Spec private CommandSpec spec;

  @Option(
      names = "--train-location",
      required = true,
      paramLabel = "DIR",
      description = "Vectors to train on; labels come from their file names.")
  private Path trainLocation;

  @Option(
      names = "--test-location",
      paramLabel = "DIR",
      description = "Vectors to test on, once, after training.")
  private @Nullable Path testLocation;

  @Option(names = "--epochs", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int epochs = 40;

  @Option(
      names = {"--lr", "--learning-rate"},
      paramLabel = "RATE",
      description = "Learning rate (default: 0.0001).")
  private double rate = 1e-4;

  @Option(
      names = {"--reg", "--weight-decay"},
      paramLabel = "DECAY",
      description = "Weight decay (default: 0.0005).")
  private double decay = 5e-4;

  @Option(
      names = "--validation-share",
      paramLabel = "SHARE",
      description =
          "Training cases held out to choose the epoch; 0 keeps the last (default: ${DEFAULT-VALUE}).")
  private double validationShare = 0.2;

  @Option(names = "--model", paramLabel = "FILE", description = "Start from this checkpoint.")
  private @Nullable Path start;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The start of the saved files' paths (default: ${DEFAULT-VALUE}).")
  private String name = "mi_msi_1";

  @Option(
      names = "--save",
      arity = "0..1",
      fallbackValue = "1",
      paramLabel = "1",
      description = "Write NAME.model, and the learning and ROC curves as NAME_*.npy.")
  private String save = "";

  @Mixin private NetworkOptions options;

  @Override
  public void run() {
    validate();
    Path modelFile = Path.of(name + ".model");
    boolean saves = !NO.contains(save);
    if (saves) {
      // Hours of training must not end at a folder that cannot be written.
      new PendingFile(modelFile).close();
    } else {
      warn("the model is not kept without --save");
    }
    Weights initial =
        start != null
            ? options.open(start)
            : new Weights(modelFile, options.newShape().randomWeights(options.seed()), Map.of());
    int coverage = NetworkShape.of(initial).coverage();
    List<LabelledCase> training = cases(trainLocation, coverage);
    List<LabelledCase> testing = testLocation == null ? List.of() : cases(testLocation, coverage);
    warnOfOverlap(training, testing);

    try (Workers workers = options.workers()) {
      MimsiTrainer.Result result = train(initial, training, workers);
      if (saves) {
        Checkpoints.write(modelFile, result.weights());
        saveCurve("trainloss", perEpoch(result, Predictions::loss));
        saveCurve("trainerror", perEpoch(result, Predictions::error));
        out().println("Saved " + modelFile);
      }
      if (!testing.isEmpty()) {
        test(new Weights(modelFile, result.weights(), Map.of()), testing, workers, saves);
      }
    }
  }

  private void validate() {
    Problems problems = new Problems();
    problems.check(() -> Ranges.require("--epochs", epochs, 1, 100_000));
    problems.check(() -> Ranges.require("--lr", rate, 1e-9, 1));
    problems.check(() -> Ranges.require("--reg", decay, 0, 1));
    problems.check(() -> Ranges.require("--validation-share", validationShare, 0, 0.5));
    problems.throwIfAny();
  }

  /** Reads every file now, so that a damaged one shows before training starts. */
  private List<LabelledCase> cases(Path folder, int coverage) {
    Problems problems = new Problems();
    List<LabelledCase> cases = new ArrayList<>();
    for (CaseFiles files : CaseFiles.list(folder)) {
      LabelledCase found = new LabelledCase(files, coverage);
      if (problems.getOr(() -> !found.vectors().isEmpty(), true)) {
        cases.add(found);
      } else {
        warn(files.data() + " is left out: no locus has " + coverage + " reads of each sample");
      }
    }
    problems.throwIfAny();
    return cases;
  }

  private void warnOfOverlap(List<LabelledCase> training, List<LabelledCase> testing) {
    Set<String> trained =
        training.stream().map(one -> one.name().tumor()).collect(Collectors.toSet());
    long shared = testing.stream().filter(one -> trained.contains(one.name().tumor())).count();
    if (shared > 0) {
      warn(
          shared
              + " test cases have the names of training cases; if they are the same, the test flatters the model");
    }
  }

  private MimsiTrainer.Result train(Weights initial, List<LabelledCase> cases, Workers workers) {
    try (MimsiNetwork network = new MimsiNetwork(initial, workers.device())) {
      MimsiTrainer.Result result =
          new MimsiTrainer(epochs, rate, decay, validationShare, options.seed())
              .train(network, workers, cases, this::print);
      boolean validated = result.epochs().get(0).validation() != null;
      String why = validated ? "it has the lowest validation loss" : "no cases were held out";
      out().printf("Kept epoch %d, as %s%n", result.keptEpoch(), why);
      return result;
    }
  }

  private void print(MimsiTrainer.Epoch epoch) {
    Predictions validation = epoch.validation();
    out()
        .printf(
            "Epoch %d: training %s%s%n",
            epoch.number(),
            summary(epoch.training()),
            validation == null ? "" : "; validation " + summary(validation));
  }

  private static String summary(Predictions predictions) {
    return "loss %.4f, error %.4f".formatted(predictions.loss(), predictions.error());
  }

  private void test(Weights weights, List<LabelledCase> cases, Workers workers, boolean saves) {
    Predictions test;
    try (MimsiNetwork network = new MimsiNetwork(weights, workers.device())) {
      test = Predictions.of(new Evaluator(network, workers), cases, options.seed());
    }
    String auroc =
        Double.isNaN(test.auroc()) ? "undefined for one class" : "%.4f".formatted(test.auroc());
    out().printf("Test %s, AUROC %s%n", summary(test), auroc);
    out()
        .printf(
            "True positives %d, false negatives %d, true negatives %d, false positives %d%n",
            test.count(true, true),
            test.count(true, false),
            test.count(false, false),
            test.count(false, true));
    for (int wrong : test.misclassified()) {
      out()
          .printf(
              "Misclassified: %s (%.4f)%n", cases.get(wrong).name(), test.probabilities()[wrong]);
    }
    if (saves) {
      saveCurve("fpr", test.positiveRates(false));
      saveCurve("tpr", test.positiveRates(true));
      saveCurve("thres", test.thresholds());
    }
  }

  private static double[] perEpoch(
      MimsiTrainer.Result result, ToDoubleFunction<Predictions> measure) {
    return result.epochs().stream()
        .map(MimsiTrainer.Epoch::training)
        .mapToDouble(measure)
        .toArray();
  }

  private void saveCurve(String curve, double[] values) {
    Npy.write(Path.of(name + "_" + curve + ".npy"), NpyArray.ofDoubles(values));
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private void warn(String warning) {
    Cli.warn(spec, warning);
  }
}
