package org.slipstream.embed.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.store.TileSize;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Segment and tile many slides, each into its own store. Skips what is done.")
final class SegmentAndTileCommand implements Callable<Integer> {
  @Mixin private StoreFlags flags;

  @Option(
      names = {"--encoder", "--model"},
      paramLabel = "NAME",
      description = "Cut the tiles that suit this encoder. Repeatable.")
  private List<String> encoders = new ArrayList<>();

  @Option(
      names = {"--tile-size", "--size"},
      paramLabel = "PX",
      description = "Cut tiles of this side (default without --encoder: 256). Repeatable.")
  private List<Integer> sides = new ArrayList<>();

  @Mixin private ThreadsOption threads;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    Set<TileSize> sizes = new LinkedHashSet<>();
    encoders.forEach(name -> sizes.add(flags.sizeOf(TileSize.of(EncoderCatalog.find(name)), null)));
    sides.forEach(side -> sizes.add(flags.sizeOf(TileSize.DEFAULT, side)));
    if (sizes.isEmpty()) {
      sizes.add(flags.sizeOf(TileSize.DEFAULT, null));
    }
    return StoreFlags.finish(spec, flags.run(spec, threads.count()).tile(List.copyOf(sizes)));
  }
}
