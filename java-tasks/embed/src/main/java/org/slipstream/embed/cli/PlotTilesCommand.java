package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.SafeNames;
import org.slipstream.embed.analysis.Projection;
import org.slipstream.embed.analysis.ScatterPlot;
import org.slipstream.torch.Torch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Plot tiles by PCA, t-SNE or UMAP, as an offline page that shows the tile under the pointer.",
    footer = {
      "",
      "Writes one page that needs no network, and NAME.positions.csv. Point at a dot to see its tile, scroll to zoom, and drag to move or turn; the arrow keys, +, -, Page Down and Page Up do the same."
    })
final class PlotTilesCommand implements Runnable {
  private enum Method {
    PCA,
    TSNE,
    UMAP
  }

  @Mixin private AnalysisFlags flags;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "HTML",
      description = "The page; the positions go beside it, in NAME.positions.csv.")
  private Path output;

  @Option(names = "--method", paramLabel = "M", description = "pca, tsne or umap (default).")
  private Method method = Method.UMAP;

  @Option(names = "--dimensions", paramLabel = "N", description = "2 (default) or 3.")
  private int dimensions = 2;

  @Option(
      names = {"--colour-by", "--color-by"},
      paramLabel = "TABLE",
      description =
          "A table of tiles (slide, x, y) or of slides, whose other columns colour the points: clusters.csv, scores.csv or your own. Repeatable.")
  private List<Path> tables = new ArrayList<>();

  @Option(
      names = "--max-tiles",
      paramLabel = "N",
      description = "Plot a sample of this many (default: ${DEFAULT-VALUE}).")
  private int mostTiles = 5000;

  @Option(
      names = "--perplexity",
      paramLabel = "X",
      description = "For t-SNE (default: ${DEFAULT-VALUE}).")
  private double perplexity = 30;

  @Option(
      names = {"--neighbours", "--neighbors"},
      paramLabel = "N",
      description = "For UMAP (default: ${DEFAULT-VALUE}).")
  private int neighbours = 15;

  @Option(
      names = "--min-dist",
      paramLabel = "X",
      description = "For UMAP (default: ${DEFAULT-VALUE}).")
  private double minimumDistance = 0.1;

  @Mixin private GeometryFlags geometry;

  @Mixin private ThreadsOption threads;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    if (!output.toString().matches("(?i).*\\.html?")) {
      throw new ParameterException(spec.commandLine(), "--output must end in .html");
    }
    Projection projection =
        switch (method) {
          case PCA -> new Projection.Principal();
          case TSNE -> new Projection.ByTsne(perplexity);
          case UMAP -> new Projection.ByUmap(neighbours, minimumDistance);
        };
    ScatterPlot plot =
        new ScatterPlot(
            projection, dimensions, geometry.metric(), mostTiles, tables, geometry.seed());
    Torch.startInBackground();
    Path positions =
        output.resolveSibling(SafeNames.stem(output.getFileName().toString()) + ".positions.csv");
    int tiles = plot.write(flags.open(spec), output, positions, threads.count());
    spec.commandLine().getOut().println(tiles + " tiles plotted. Open " + output);
  }
}
