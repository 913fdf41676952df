package org.slipstream.mimsi.cli;

import org.jspecify.annotations.Nullable;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.ThreadsOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --threads}, and MiMSI's name for it. */
final class CoresOption {
  @Option(names = "--cores", paramLabel = "N", description = "MiMSI's name for --threads.")
  private @Nullable Integer cores;

  @Mixin private ThreadsOption threads;

  int count() {
    if (cores == null) {
      return threads.count();
    }
    Ranges.require("--cores", cores, 1, Integer.MAX_VALUE);
    return Math.min(cores, threads.count());
  }
}
