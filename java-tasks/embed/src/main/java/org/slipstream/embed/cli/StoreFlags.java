package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.Cli;
import org.slipstream.embed.store.SlideFinder;
import org.slipstream.embed.store.SlideInput;
import org.slipstream.embed.store.StatusTable;
import org.slipstream.embed.store.StatusTable.State;
import org.slipstream.embed.store.StatusTable.Status;
import org.slipstream.embed.store.StoreOptions;
import org.slipstream.embed.store.StoreRun;
import org.slipstream.embed.store.TileSize;
import org.slipstream.slide.segment.Segmenters;
import org.slipstream.slide.tile.Resize;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tiling.TilingOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags of the commands that fill slide stores, and their report, as a picocli mixin. */
final class StoreFlags {
  @Option(
      names = {"--slide", "--slide-path"},
      required = true,
      arity = "1..*",
      paramLabel = "PATH",
      description =
          "Slides, folders of slides, quoted patterns such as 'data/*.svs', or lists of slides.")
  private List<String> places;

  @Option(
      names = {"--outdir", "--output-dir", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Gets a folder for each slide, and slide_status.csv.")
  private Path output;

  @Option(
      names = "--mpp",
      paramLabel = "UM",
      description = "µm per level-0 pixel, for all slides that a list gives none.")
  private @Nullable Double mpp;

  @Option(
      names = "--spacing",
      paramLabel = "UM",
      description = "µm per tile pixel (default: the encoder's, or 0.5).")
  private @Nullable Double spacing;

  @Option(
      names = "--segmenter",
      paramLabel = "NAME",
      description = "See list-segmenters (default: the store's, or density).")
  private @Nullable String segmenter;

  @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with more segmenters.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--min-tissue",
      paramLabel = "SHARE",
      description =
          "The least share of tissue in a tile (default: the store's, or "
              + TilingOptions.DEFAULT_MIN_TISSUE
              + ").")
  private @Nullable Double minTissue;

  @Option(
      names = "--resize",
      paramLabel = "WHEN",
      description =
          "If no level has the spacing: never, down (default), or any, which also enlarges.")
  private Resize resize = Resize.DOWN;

  @Option(names = "--allow-mpp-interpolation", description = "The same as --resize any.")
  private boolean enlarge;

  @Option(
      names = {"--save-tiles", "--no-delete-tiles"},
      description = "Keep each tile's pixels as a PNG file; see delete-tiles.")
  private boolean saveTiles;

  @Option(
      names = "--overwrite",
      description = "Replace results that were made from another slide or with other settings.")
  private boolean overwrite;

  @Option(
      names = "--n-parallel",
      paramLabel = "N",
      description = "Slides to segment and tile side by side (default: 1).")
  private int slidesAtOnce = 1;

  // PathFMTools' command lines have these; --threads does their job.
  @Option(
      names = {"--n-tile-workers", "--n-data-workers"},
      hidden = true)
  private List<Integer> unusedWorkers;

  /** An encoder's own size, with what the flags change. */
  TileSize sizeOf(TileSize usual, @Nullable Integer pixels) {
    TileSize size =
        new TileSize(
            pixels == null ? usual.pixels() : pixels, spacing == null ? usual.spacing() : spacing);
    Ranges.require("--tile-size", size.pixels(), 1, TileGeometry.LARGEST_SIZE);
    Ranges.require("--spacing", size.spacing(), 0.01, 1000);
    return size;
  }

  StoreRun run(CommandSpec spec, int threads) {
    Ranges.require("--n-parallel", slidesAtOnce, 1, 256);
    StoreOptions options =
        new StoreOptions(
            segmenter == null ? null : Segmenters.named(segmenter, plugins),
            minTissue,
            enlarge ? Resize.ANY : resize,
            saveTiles,
            overwrite,
            Math.max(1, threads / slidesAtOnce));
    List<SlideInput> slides =
        SlideFinder.find(places).stream()
            .map(slide -> slide.mpp() == null ? slide.withMpp(mpp) : slide)
            .toList();
    return new StoreRun(output, slides, options, slidesAtOnce, status -> print(spec, status));
  }

  /** Prints the closing line, and returns the exit status. */
  static int finish(CommandSpec spec, StatusTable table) {
    long failed = table.count(State.FAILED);
    spec.commandLine()
        .getOut()
        .printf(
            "%d done, %d already there, %d failed: %s%n",
            table.count(State.OK), table.count(State.SKIPPED), failed, table.file());
    return failed == 0 ? 0 : Cli.BAD_INPUT;
  }

  private static void print(CommandSpec spec, Status status) {
    String subject = status.slide().id() + ", " + status.task() + ": ";
    boolean failed = status.state() == State.FAILED;
    if (!status.message().isEmpty()) {
      spec.commandLine()
          .getErr()
          .println((failed ? "error: " : "warning: ") + subject + status.message());
    }
    if (!failed) {
      String note = status.state() == State.SKIPPED ? ", already there" : "";
      spec.commandLine().getOut().println(subject + status.tiles() + " tiles" + note);
    }
  }
}
