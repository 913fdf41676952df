package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.embed.store.Stores;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Delete the pixels that --save-tiles kept. Masks, tile lists and features stay.")
final class DeleteTilesCommand implements Runnable {
  @Option(
      names = {"--store-path", "--store"},
      required = true,
      arity = "1..*",
      paramLabel = "DIR",
      description = "Slides' stores, or folders of stores.")
  private List<Path> places;

  @Option(names = "--yes", description = "Delete; without it, only say what would be deleted.")
  private boolean confirmed;

  @Spec private CommandSpec spec;

  @Override
  public void run() {
    List<SlideFolder> stores = SlideFolder.findIn(places);
    LongSummaryStatistics sizes =
        stores.stream()
            .flatMap(store -> Stores.savedTiles(store).stream())
            .mapToLong(file -> file.toFile().length())
            .summaryStatistics();
    if (confirmed) {
      stores.forEach(Stores::deleteSavedTiles);
    }
    spec.commandLine()
        .getOut()
        .printf(
            "%d saved tiles (%.1f MB) in %d stores %s%n",
            sizes.getCount(),
            sizes.getSum() / 1e6,
            stores.size(),
            confirmed ? "were deleted" : "would be deleted; add --yes to do it");
  }
}
