package org.slipstream.core.cli;

import org.slipstream.core.InputException;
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
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    return threads;
  }
}
