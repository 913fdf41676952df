package org.slipstream.embed.cli;

import org.slipstream.embed.analysis.Metric;
import picocli.CommandLine.Option;

/** The flags of the analyses that sample tiles and measure their distances, as a picocli mixin. */
final class GeometryFlags {
  @Option(names = "--metric", paramLabel = "M", description = "euclidean (default) or cosine.")
  private Metric metric = Metric.EUCLIDEAN;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  Metric metric() {
    return metric;
  }

  long seed() {
    return seed;
  }
}
