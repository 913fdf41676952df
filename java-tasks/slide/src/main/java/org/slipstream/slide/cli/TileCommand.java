package org.slipstream.slide.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.slide.Slide;
import org.slipstream.slide.annotation.Regions;
import org.slipstream.slide.image.IccColours;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.quality.BlankFilter;
import org.slipstream.slide.quality.QualityPicture;
import org.slipstream.slide.segment.Segmentation;
import org.slipstream.slide.tile.Resize;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tiling.Tiling;
import org.slipstream.slide.tiling.TilingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Lists a slide's tissue tiles in tiles.csv and draws them in tiles.jpg. Segments first if no mask is given.",
    footer = {
      "%nWrites, besides the files of segment:",
      "  tiles.csv   x, y: each tile's top left corner in level-0 pixels; tissue: its share of tissue.",
      "              --stats adds mean_red, mean_green, mean_blue, lap_var (variance of the grey's",
      "              Laplacian) and fft_hfe (share of the power spectrum beyond --fft-cutoff)",
      "  tiles.json  spacing, size, the slide's mpp, extent (a tile's side at level 0) and the recipe",
      "  tiles.jpg   The slide with outlines and tile grid",
      "  tiles/X_Y.png with --save-tiles, tile_qc.png with --plot, classes/NAME/ with --sample"
    })
final class TileCommand implements Runnable {
  private enum Sampling {
    JOINT,
    INDEPENDENT
  }

  private enum ImageFormat {
    PNG,
    JPG
  }

  @Spec private CommandSpec spec;
  @Mixin private SegmentationFlags flags;

  @Option(
      names = "--spacing",
      paramLabel = "UM",
      description = "µm per tile pixel (default: ${DEFAULT-VALUE}).")
  private double spacing = 0.5;

  @Option(
      names = {"--size", "--tile-size"},
      paramLabel = "PIXELS",
      description = "A tile's side (default: ${DEFAULT-VALUE}).")
  private int size = 256;

  @Option(
      names = "--overlap",
      paramLabel = "SHARE",
      description = "The share of its side that a tile repeats (default: 0).")
  private double overlap;

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      description =
          "Use a level as it is if it is this near the spacing (default: ${DEFAULT-VALUE}).")
  private double tolerance = TileGeometry.DEFAULT_TOLERANCE;

  @Option(
      names = "--resize",
      paramLabel = "WHEN",
      description =
          "If no level is near enough: never, down (default), or any, which also enlarges.")
  private Resize resize = Resize.DOWN;

  @Option(
      names = "--min-tissue",
      paramLabel = "SHARE",
      description = "The least share of tissue in a tile (default: ${DEFAULT-VALUE}).")
  private double minTissue = TilingOptions.DEFAULT_MIN_TISSUE;

  @Option(names = "--drop-holes", description = "Drop tiles whose centre lies in a hole.")
  private boolean dropHoles;

  @Option(
      names = "--no-padding",
      description = "Drop tiles that cross the slide's edge instead of padding them with white.")
  private boolean noPadding;

  @Option(
      names = "--drop-white",
      arity = "0..1",
      fallbackValue = "220",
      paramLabel = "LEVEL",
      description = "Drop tiles mostly brighter than this (220 if no level is given).")
  private int white = BlankFilter.NONE.white();

  @Option(
      names = "--drop-black",
      arity = "0..1",
      fallbackValue = "25",
      paramLabel = "LEVEL",
      description = "Drop tiles mostly darker than this (25 if no level is given).")
  private int black = BlankFilter.NONE.black();

  @Option(
      names = "--blank-fraction",
      paramLabel = "SHARE",
      description = "What \"mostly\" means for those two (default: ${DEFAULT-VALUE}).")
  private double blankFraction = BlankFilter.NONE.fraction();

  @Option(
      names = "--sample",
      split = ",",
      paramLabel = "CLASS=SHARE",
      description =
          "Also list, under classes/, the tiles that each class of the mask covers to that share.")
  private Map<String, Double> samples = new LinkedHashMap<>();

  @Option(
      names = "--sampling",
      paramLabel = "HOW",
      description = "joint: classes share one grid (default); independent: each has its own.")
  private Sampling sampling = Sampling.JOINT;

  @Option(names = "--stats", description = "Add mean colour, lap_var and fft_hfe to the table.")
  private boolean statistics;

  @Option(
      names = "--max-tiles",
      paramLabel = "N",
      description = "Keep at most this many, spread evenly over the tissue (default: all).")
  private int maxTiles;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides which tiles those are (default: 0).")
  private long seed;

  @Option(
      names = "--icc",
      description =
          "Have all that reads these tiles convert them to sRGB by the slide's ICC profile.")
  private boolean icc;

  @Option(
      names = "--require-usable",
      description =
          "Fail, instead of warn, for too little tissue, mostly blur, or another stain than H&E.")
  private boolean requireUsable;

  @Mixin private QualityFlags quality;
  @Mixin private ImageFlags images;

  @Option(
      names = "--tile-format",
      paramLabel = "FORMAT",
      description = "Of saved tiles: png (default) or jpg.")
  private ImageFormat format = ImageFormat.PNG;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    images.prepare();
    samples.forEach((name, share) -> Ranges.require("the share of " + name, share, 0, 1));
    try (Slide slide = flags.openSlide()) {
      TileGeometry geometry =
          TileGeometry.of(slide, flags.mpp(slide), spacing, size, tolerance, resize);
      TilingOptions options =
          new TilingOptions(
              new TileGrid(geometry, overlap, !noPadding),
              minTissue,
              dropHoles,
              new BlankFilter(white, black, blankFraction),
              statistics || quality.plot(),
              quality.fftCutoff(),
              quality.limits(),
              maxTiles,
              seed,
              icc);
      if (icc && IccColours.of(slide).isEmpty()) {
        Cli.warn(
            spec, slide.path() + ": no ICC profile was found in it, so its colours stay as stored");
      }
      Optional<SlideFolder> segmented = flags.segmentedBefore(slide);
      Optional<Regions> regions =
          segmented.isPresent() && samples.isEmpty() ? Optional.empty() : flags.regions(slide);
      if (!samples.isEmpty()) {
        regions
            .orElseThrow(() -> new InputException("--sample needs --mask"))
            .requireAnyOf(samples.keySet());
      }
      Segmentation segmentation =
          segmented
              .map(folder -> Segmentation.stored(slide, folder, threads.count()))
              .orElseGet(() -> flags.segment(spec, slide, regions, threads.count()));
      if (requireUsable && segmentation.unusable().isPresent()) {
        throw new InputException(segmentation.unusable().get());
      }
      segmentation.unlessBlank();
      if (segmented.isEmpty() && regions.isEmpty()) {
        segmentation.write(flags.store(), threads.count());
      }
      (segmented.isPresent() ? slide.warning().stream().toList() : segmentation.warnings())
          .forEach(warning -> Cli.warn(spec, warning));
      Tiling tiling = Tiling.of(segmentation, options, threads.count());
      write(slide, tiling, flags.store());
      regions.ifPresent(given -> sample(slide, given, tiling, options));
    }
  }

  private void sample(Slide slide, Regions regions, Tiling whole, TilingOptions options) {
    SlideMain.warn(spec, regions.warningAbout(samples.keySet()));
    samples.forEach(
        (name, share) -> {
          if (regions.has(name)) {
            TissueMask region =
                new TissueMask(regions.union(List.of(name)), slide.width(), slide.height());
            Tiling sampled =
                sampling == Sampling.JOINT
                    ? whole.jointSample(region, share)
                    : whole.independentSample(region, share, options, threads.count());
            write(
                slide,
                sampled,
                new SlideFolder(
                    flags.store().folder().resolve("classes").resolve(SafeNames.of(name))));
          }
        });
  }

  private void write(Slide slide, Tiling tiling, SlideFolder store) {
    TileList tiles = tiling.tiles();
    SlideMain.warn(spec, tiling.warning());
    tiling.write(store.firstTiling().tiles());
    if (quality.plot()) {
      QualityPicture.write(
          store.folder().resolve("tile_qc.png"), slide, tiles, tiling.statistics());
    }
    String ending = "." + format.name().toLowerCase(Locale.ROOT);
    Path folder = store.firstTiling().savedTiles();
    images.save(
        slide, tiles, i -> folder.resolve(tiles.x(i) + "_" + tiles.y(i) + ending), threads.count());
    spec.commandLine()
        .getOut()
        .println(
            tiles.count()
                + " tiles in "
                + store.firstTiling().tiles()
                + "; see "
                + store.firstTiling().preview());
  }
}
