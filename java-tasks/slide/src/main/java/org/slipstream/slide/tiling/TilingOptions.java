package org.slipstream.slide.tiling;

import org.slipstream.core.Ranges;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.slide.image.IccColours;
import org.slipstream.slide.quality.BlankFilter;
import org.slipstream.slide.quality.QualityLimits;
import org.slipstream.slide.quality.TileStatistics;
import org.slipstream.slide.tile.RecipeBuilder;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;

/**
 * Which tiles to keep.
 *
 * @param minTissue the least share of a tile that the mask must cover; some must in any case
 * @param dropHoles whether to drop tiles whose centre lies in a hole of the mask
 * @param statistics whether to measure the tiles even if no limit needs it
 * @param maxTiles more tiles than this are thinned evenly, as {@code seed} decides; 0 keeps all
 * @param icc whether readers of the tiles are to apply the slide's ICC profile
 */
public record TilingOptions(
    TileGrid grid,
    double minTissue,
    boolean dropHoles,
    BlankFilter blank,
    boolean statistics,
    double fftCutoff,
    QualityLimits limits,
    int maxTiles,
    long seed,
    boolean icc) {
  public static final double DEFAULT_MIN_TISSUE = 0.25;

  public TilingOptions {
    Ranges.require("the least tissue share", minTissue, 0, 1);
    Ranges.require("--max-tiles", maxTiles, 0, Integer.MAX_VALUE);
  }

  /** All tiles that pass, in the stored colours. */
  public TilingOptions(
      TileGrid grid,
      double minTissue,
      boolean dropHoles,
      BlankFilter blank,
      boolean statistics,
      double fftCutoff,
      QualityLimits limits) {
    this(grid, minTissue, dropHoles, blank, statistics, fftCutoff, limits, 0, 0, false);
  }

  /** The defaults: no overlap, padded edge tiles, and no test that reads pixels. */
  public static TilingOptions of(TileGeometry geometry) {
    return new TilingOptions(
        new TileGrid(geometry, 0, true),
        DEFAULT_MIN_TISSUE,
        false,
        BlankFilter.NONE,
        false,
        TileStatistics.DEFAULT_FFT_CUTOFF,
        QualityLimits.NONE);
  }

  public TilingOptions sampled(int most, long sampleSeed) {
    return new TilingOptions(
        grid, minTissue, dropHoles, blank, statistics, fftCutoff, limits, most, sampleSeed, icc);
  }

  public TilingOptions inTrueColours(boolean applied) {
    return new TilingOptions(
        grid, minTissue, dropHoles, blank, statistics, fftCutoff, limits, maxTiles, seed, applied);
  }

  /** A segmentation's recipe with these settings added. */
  public TileRecipe recipe(TileRecipe segmentation) {
    TileRecipe recipe =
        new RecipeBuilder(segmentation)
            .number("overlap", grid.overlap(), 0)
            .flag("no_padding", !grid.padding())
            .number("min_tissue", minTissue, DEFAULT_MIN_TISSUE)
            .flag("drop_holes", dropHoles)
            .number("drop_white", blank.white(), BlankFilter.NONE.white())
            .number("drop_black", blank.black(), BlankFilter.NONE.black())
            .number(
                "blank_fraction",
                blank.fraction(),
                blank.isOn() ? BlankFilter.NONE.fraction() : blank.fraction())
            .number("min_lap_var", limits.minLapVar(), QualityLimits.NONE.minLapVar())
            .number("min_fft_hfe", limits.minFftHfe(), QualityLimits.NONE.minFftHfe())
            .number(
                "fft_cutoff",
                fftCutoff,
                limits.minFftHfe() > 0 ? TileStatistics.DEFAULT_FFT_CUTOFF : fftCutoff)
            .number("min_brightness", limits.minBrightness(), QualityLimits.NONE.minBrightness())
            .number("max_brightness", limits.maxBrightness(), QualityLimits.NONE.maxBrightness())
            .number("max_tiles", maxTiles, 0)
            .flag(IccColours.RECIPE_KEY, icc)
            .build();
    return maxTiles > 0 ? recipe.with("seed", Long.toString(seed)) : recipe;
  }

  boolean measures() {
    return statistics || !limits.equals(QualityLimits.NONE);
  }
}
