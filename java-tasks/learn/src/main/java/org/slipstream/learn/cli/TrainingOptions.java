package org.slipstream.learn.cli;

import org.slipstream.learn.nn.Workers;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that {@code train} and {@code train-tiles} share. */
final class TrainingOptions {
  @Option(names = "--seed", paramLabel = "N", description = "Seed of all randomness (default: 1).")
  private long seed = 1;

  @Mixin private ComputeOptions compute;

  long seed() {
    return seed;
  }

  Workers workers() {
    return compute.workers();
  }
}
