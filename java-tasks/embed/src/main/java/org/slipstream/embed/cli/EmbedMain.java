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
              entry("embed-text", EmbedTextCommand.class)));

  private EmbedMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
