package org.slipstream.embed.cli;

import static java.util.Map.entry;

import java.util.Map;
import org.slipstream.core.cli.Cli;

/** Entry point of the embed jar. */
public final class EmbedMain {
  public static final Cli CLI =
      new Cli(
          Map.ofEntries(
              entry("list-tile-models", ListTileModelsCommand.class),
              entry("download-model-weights", DownloadModelWeightsCommand.class),
              entry("embed", EmbedCommand.class),
              entry("embed-text", EmbedTextCommand.class),
              entry("segment-and-tile", SegmentAndTileCommand.class),
              entry("embed-tiles", EmbedTilesCommand.class),
              entry("delete-tiles", DeleteTilesCommand.class),
              entry("cluster-tiles", ClusterTilesCommand.class),
              entry("zero-shot", ZeroShotCommand.class),
              entry("plot-tiles", PlotTilesCommand.class),
              entry("tbccsi-pred", TbccsiPredCommand.class),
              entry("tbccsi-embed", TbccsiEmbedCommand.class),
              entry("tbccsi-call", TbccsiCallCommand.class)));

  private EmbedMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
