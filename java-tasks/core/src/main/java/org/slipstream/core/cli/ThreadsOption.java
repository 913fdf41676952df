package org.slipstream.core.cli;

import org.slipstream.core.Ranges;
import picocli.CommandLine.Option;

/** The {@code --threads} flag, as a picocli mixin. */
public final class ThreadsOption {
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: all cores).")
  private int threads = Runtime.getRuntime().availableProcessors();

  public int count() {
    Ranges.require("--threads", threads, 1, MOST_THREADS);
    return threads;
  }
}
