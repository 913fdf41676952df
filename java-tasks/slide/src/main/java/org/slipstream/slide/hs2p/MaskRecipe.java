package org.slipstream.slide.hs2p;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.slide.Level;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.segment.Cleanup;
import org.slipstream.slide.segment.Hs2pColours;
import org.slipstream.slide.segment.Refinement;
import org.slipstream.slide.tiff.Compression;
import org.slipstream.slide.tiff.PyramidWriter;

/**
 * The settings of hs2p's standalone mask tool. Lengths are in µm.
 *
 * @param mpp the user's µm per level-0 pixel, or null for each file's
 * @param sigma Gaussian smoothing before the HSV threshold
 * @param coarseSpacing that of a first pass which finds where to look; 0 to look everywhere
 * @param margin how far around the first pass's tissue to look
 */
public record MaskRecipe(
    double spacing,
    double tolerance,
    @Nullable Double mpp,
    double sigma,
    Cleanup cleanup,
    double coarseSpacing,
    double margin,
    Storage storage) {
  private static final double LARGEST_SIGMA_PIXELS = 40;

  /**
   * How the mask's pyramid is stored.
   *
   * @param levelStep the downsample from each level to the next
   * @param minSize no level is added whose shorter side would be less
   */
  public record Storage(Compression compression, int tileSize, double levelStep, int minSize) {
    public Storage {
      Ranges.require("--downsample-per-level", levelStep, 1.1, 1024);
      Ranges.require("--min-size", minSize, 1, Level.LONGEST_SIDE);
      PyramidWriter.labels(1, 1, 1).compression(compression).tileSize(tileSize);
    }
  }

  public MaskRecipe {
    Ranges.require("--spacing", spacing, 0.01, 1000);
    Ranges.require("--tolerance", tolerance, 0, 1);
    Ranges.require("--gaussian-sigma-um", sigma, 0, LARGEST_SIGMA_PIXELS * spacing);
    Ranges.require("--coarse-spacing", coarseSpacing, 0, 1000);
    Ranges.require("--coarse-roi-margin-um", margin, 0, 10_000);
  }

  /** Writes one slide's mask, and returns a line on each of its levels. */
  List<String> write(Slide slide, Path file, int threads, Consumer<String> warnings) {
    double slideMpp = slide.mpp(mpp);
    Reduction view = viewAtSpacing(slide, new Pyramid(slide.levels(), slideMpp));
    Reduction coarse =
        Reduction.of(slide, coarseSpacing / slideMpp).limitedTo(Refinement.MOST_PIXELS);
    BitMask region = new BitMask(1, 1).not();
    if (coarse.downsample() > view.downsample()) {
      region =
          Refinement.around(
              segment(coarse, region, slideMpp, threads, warnings),
              margin,
              coarse.downsample() * slideMpp);
    }
    BitMask mask = segment(view, region, slideMpp, threads, warnings);
    if (mask.count() == 0) {
      warnings.accept(slide.path() + ": is blank: its mask is empty");
    }
    List<PyramidWriter.Plane> planes = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (BitMask level = mask; level != null; level = reduced(level)) {
      double levelSpacing =
          slideMpp * view.downsample() * Math.pow(storage.levelStep, planes.size());
      lines.add(
          "level "
              + planes.size()
              + ": "
              + level.width()
              + " x "
              + level.height()
              + " at "
              + PixelSize.format(levelSpacing)
              + " µm");
      planes.add(
          new PyramidWriter.Plane(level.width(), level.height(), levelSpacing, level::bytes));
    }
    new TissueMask(mask, slide.width(), slide.height())
        .writer(slideMpp)
        .compression(storage.compression)
        .tileSize(storage.tileSize)
        .threads(threads)
        .writeLevels(file, planes);
    return lines;
  }

  private BitMask segment(
      Reduction view, BitMask region, double slideMpp, int threads, Consumer<String> warnings) {
    double viewSpacing = slideMpp * view.downsample();
    Refinement.Result raw =
        new Refinement(view, Hs2pColours.IN_HSV_RANGE, 0, sigma / viewSpacing)
            .within(region, threads);
    Reduction.unreadableWarning(view.slide(), raw.unreadableShare()).ifPresent(warnings);
    return cleanup.apply(raw.mask(), viewSpacing);
  }

  /** A level within the tolerance, or a finer one halved until it is. */
  private Reduction viewAtSpacing(Slide slide, Pyramid pyramid) {
    int level = pyramid.requireSpacing(slide.path(), spacing, tolerance);
    int factor =
        1 << Math.max(0, Math.round(Math.log(spacing / pyramid.spacing(level)) / Math.log(2)));
    Reduction view =
        new Reduction(slide, level, pyramid.isNear(level, spacing, tolerance) ? 1 : factor);
    double reached = pyramid.mpp() * view.downsample();
    if (Math.abs(reached - spacing) / spacing > tolerance) {
      throw new InputException(
          slide.path(),
          "the nearest spacing that its levels give is "
              + PixelSize.format(reached)
              + " µm, outside the tolerance; change --spacing or --tolerance");
    }
    if ((long) view.width() * view.height() > Refinement.MOST_PIXELS) {
      throw new InputException(
          slide.path(),
          "its mask would have "
              + view.width()
              + " x "
              + view.height()
              + " pixels, more than the 600 million allowed; choose a larger --spacing");
    }
    return view;
  }

  private @Nullable BitMask reduced(BitMask level) {
    int width = (int) Math.rint(level.width() / storage.levelStep);
    int height = (int) Math.rint(level.height() / storage.levelStep);
    return Math.min(width, height) < storage.minSize || width == level.width()
        ? null
        : level.resized(width, height);
  }
}
