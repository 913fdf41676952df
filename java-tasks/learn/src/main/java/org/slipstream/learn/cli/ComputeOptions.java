package org.slipstream.learn.cli;

import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.learn.nn.Workers;
import org.slipstream.torch.Devices;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what computes. */
final class ComputeOptions {
  @Mixin private ThreadsOption threads;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "auto (the default: a GPU if there is one), cpu, cuda or cuda:N.")
  private String device = "auto";

  Workers workers() {
    return new Workers(threads.count(), Devices.parse(device));
  }
}
