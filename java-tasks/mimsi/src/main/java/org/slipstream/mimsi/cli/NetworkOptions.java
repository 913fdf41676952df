package org.slipstream.mimsi.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.learn.mimsi.NetworkShape;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.Devices;
import org.slipstream.torch.weights.WeightFiles;
import org.slipstream.torch.weights.Weights;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that MiMSI's evaluation and training share. */
final class NetworkOptions {
  private static final int USUAL_COVERAGE = 100;

  @Option(
      names = "--coverage",
      paramLabel = "N",
      description = "Reads of each sample at a locus (default: the model's, else 100).")
  private @Nullable Integer coverage;

  @Option(
      names = "--use-attention",
      description = "Pool loci by attention (default: as the model does, else by their mean).")
  private boolean attention;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For every random draw. Default: ${DEFAULT-VALUE}.")
  private long seed = 2;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "auto, cpu, cuda or cuda:N (default: ${DEFAULT-VALUE}).")
  private String device = "auto";

  @Option(names = "--no-cuda", description = "MiMSI's name for --device cpu.")
  private boolean noCuda;

  @Mixin private CoresOption threads;

  long seed() {
    return seed;
  }

  int threads() {
    return threads.count();
  }

  int coverageOr(int otherwise) {
    return coverage == null ? otherwise : coverage;
  }

  Workers workers() {
    return new Workers(threads.count(), Devices.parse(noCuda ? "cpu" : device));
  }

  NetworkShape newShape() {
    return new NetworkShape(coverageOr(USUAL_COVERAGE), attention);
  }

  /** Refuses a model that the flags describe wrongly. */
  Weights open(Path model) {
    Weights weights = WeightFiles.open(model);
    NetworkShape shape = NetworkShape.of(weights);
    if (coverage != null && coverage != shape.coverage()) {
      throw new InputException(
          model, "is a model for --coverage " + shape.coverage() + ", not " + coverage);
    }
    if (attention && !shape.attention()) {
      throw new InputException(model, "has no attention layers; leave out --use-attention");
    }
    return weights;
  }
}
