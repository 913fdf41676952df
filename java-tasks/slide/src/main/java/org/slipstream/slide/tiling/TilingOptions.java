package org.slipstream.slide.tiling;

import org.slipstream.core.Ranges;
import org.slipstream.slide.quality.BlankFilter;
import org.slipstream.slide.quality.QualityLimits;
import org.slipstream.slide.quality.TileStatistics;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;

/**
 * Which tiles to keep.
 *
 * @param minTissue the least share of a tile that the mask must cover; some must in any case
 * @param dropHoles whether to drop tiles whose centre lies in a hole of the mask
 * @param statistics whether to measure the tiles even if no limit needs it
 */
public record TilingOptions(
    TileGrid grid,
    double minTissue,
    boolean dropHoles,
    BlankFilter blank,
    boolean statistics,
    double fftCutoff,
    QualityLimits limits) {
  public static final double DEFAULT_MIN_TISSUE = 0.25;

  public TilingOptions {
    Ranges.require("the least tissue share", minTissue, 0, 1);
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

  boolean measures() {
    return statistics || !limits.equals(QualityLimits.NONE);
  }
}
