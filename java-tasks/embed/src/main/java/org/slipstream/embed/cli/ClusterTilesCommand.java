package org.slipstream.embed.cli;

import java.nio.file.Path;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.embed.analysis.Clustering;
import org.slipstream.torch.Torch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Sort the tiles of many slides into clusters by k-means, and show typical ones.",
    footer = {
      "",
      "Writes index.html, clusters.csv (slide, x, y, cluster, distance), typical_tiles.csv, composition.csv (slide, cluster, tiles, share), centres.npy and maps/. Clusters count from 1, largest first; there may be up to 200."
    })
final class ClusterTilesCommand implements Runnable {
  @Mixin private AnalysisFlags flags;

  @Option(
      names = {"--outdir", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Gets index.html, the tables and the maps.")
  private Path output;

  @Option(
      names = {"--clusters", "-k"},
      paramLabel = "K",
      description = "How many clusters (default: ${DEFAULT-VALUE}).")
  private int clusters = 8;

  @Option(
      names = "--max-tiles",
      paramLabel = "N",
      description =
          "Fit to a sample of this many tiles, then assign all (default: ${DEFAULT-VALUE}).")
  private int mostTiles = 50_000;

  @Option(
      names = "--examples",
      paramLabel = "N",
      description = "Typical tiles per cluster (default: ${DEFAULT-VALUE}).")
  private int examples = 10;

  @Mixin private GeometryFlags geometry;

  @Mixin private ThreadsOption threads;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    Clustering clustering =
        new Clustering(clusters, geometry.metric(), mostTiles, examples, geometry.seed());
    Torch.startInBackground();
    AnalysisFlags.printGroups(
        spec, clustering.write(flags.open(spec), output, threads.count()), output);
  }
}
