package org.slipstream.slide.cli;

import java.util.Map;
import java.util.Optional;
import org.slipstream.core.cli.Cli;
import picocli.CommandLine.Model.CommandSpec;

/** Entry point of the slide jar. */
public final class SlideMain {
  public static final Cli CLI =
      new Cli(
          Map.of(
              "info",
              InfoCommand.class,
              "hs2p",
              Hs2pCommand.class,
              "hs2p-mask",
              Hs2pMaskCommand.class,
              "segment",
              SegmentCommand.class,
              "tile",
              TileCommand.class,
              "cut-tiles",
              CutTilesCommand.class,
              "list-segmenters",
              ListSegmentersCommand.class,
              "tbccsi-tile",
              TbccsiTileCommand.class));

  private SlideMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }

  static void warn(CommandSpec spec, Optional<String> warning) {
    warning.ifPresent(text -> Cli.warn(spec, text));
  }
}
