package org.slipstream.slide.segment;

import org.jspecify.annotations.Nullable;
import org.slipstream.slide.CorruptTileException;
import org.slipstream.slide.Origin;
import org.slipstream.slide.Slide;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.quality.Focus;
import org.slipstream.slide.tile.EvenSample;
import org.slipstream.slide.tile.Tile;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/**
 * The squares of tissue that are out of focus.
 *
 * @param share of the squares that were looked at; null if there were none
 * @param squares spans the slide
 */
record Blur(@Nullable Double share, BitMask squares) {
  private static final double SPACING = 1;
  private static final double COARSEST_SCAN = 2;
  private static final int CELL = 128;
  private static final int CELLS_SAMPLED = 48;

  /** Looks at every square with tissue. */
  static Blur everywhere(BitMask tissue, Segmenter.Input input, double minSharpness) {
    return of(cells(tissue, input, 0), tissue, input, minSharpness);
  }

  /** Looks at an even sample of the squares that are mostly tissue, if the scan is fine enough. */
  static Blur sampled(BitMask tissue, Segmenter.Input input) {
    if (input.mpp() > COARSEST_SCAN) {
      return new Blur(null, new BitMask(1, 1));
    }
    TileList cells = cells(tissue, input, 0.5);
    return of(
        cells.select(EvenSample.of(cells, CELLS_SAMPLED, 0)),
        tissue,
        input,
        SegmentationOptions.USUAL_MIN_SHARPNESS);
  }

  private static TileList cells(BitMask tissue, Segmenter.Input input, double share) {
    Slide slide = input.slide();
    TissueMask mask = new TissueMask(tissue, slide.width(), slide.height());
    TileGeometry geometry =
        TileGeometry.of(slide, input.mpp(), Math.max(SPACING, input.mpp()), CELL);
    return new TileGrid(geometry, 0, true)
        .over(slide, Origin.CORNER, (x, y) -> mask.share(x, y, geometry.extent()) > share);
  }

  private static Blur of(
      TileList cells, BitMask tissue, Segmenter.Input input, double minSharpness) {
    TissueMask blurred =
        new TissueMask(
            new BitMask(tissue.width(), tissue.height()),
            input.slide().width(),
            input.slide().height());
    int side = cells.geometry().extent();
    int seen = 0;
    int found = 0;
    try (TileStream<Double> stream =
        TileStream.of(
            input.slide(), cells, input.threads(), image -> Focus.of(image).sharpness())) {
      for (; stream.hasNext(); seen++) {
        Tile<Double> cell = stream.next();
        if (cell.value() < minSharpness) {
          found++;
          for (long y = Math.round(cell.y() / blurred.scaleY());
              y < Math.round((cell.y() + side) / blurred.scaleY());
              y++) {
            blurred
                .bits()
                .fill(
                    (int) y,
                    (int) Math.round(cell.x() / blurred.scaleX()),
                    (int) Math.round((cell.x() + side) / blurred.scaleX()),
                    true);
          }
        }
      }
    } catch (CorruptTileException reportedWhereTilesAreRead) {
      seen = 0;
    }
    return new Blur(seen == 0 ? null : (double) found / seen, blurred.bits().and(tissue));
  }
}
