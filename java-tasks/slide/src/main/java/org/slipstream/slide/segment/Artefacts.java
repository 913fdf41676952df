package org.slipstream.slide.segment;

import java.nio.file.Path;
import org.slipstream.slide.Origin;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Filters;
import org.slipstream.slide.image.Hsv;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.quality.Focus;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** Finds pen marks, blur and images that are not bright-field. */
final class Artefacts {
  /** Ink's soft edge, in µm, is coloured too faintly to be recognised. */
  private static final double INK_EDGE = 24;

  private static final Cleanup STROKES_ONLY = new Cleanup(10_000, 0, 0, 0);
  private static final double FOCUS_SPACING = 1;
  private static final int FOCUS_CELL = 128;

  private Artefacts() {}

  /** Haematoxylin and eosin both absorb green most, which green and blue ink do not. */
  private static int inkScore(int red, int green, int blue) {
    boolean greenOrBlue = green > red + 15 || blue > red + 90 && green > red - 10;
    boolean black = Hsv.value(red, green, blue) < 90 && Hsv.chroma(red, green, blue) < 25;
    boolean pureRed = red > 120 && red > 3 * Math.max(green, blue);
    return greenOrBlue || black || pureRed ? 1 : 0;
  }

  static BitMask penMarks(Segmenter.Input input) {
    BitMask strokes = STROKES_ONLY.apply(input.where(Artefacts::inkScore, 0), input.spacing());
    return Refinement.around(strokes, INK_EDGE, input.spacing());
  }

  /** Clears the squares of tissue whose {@link Focus#sharpness} is below the limit. */
  static BitMask withoutBlur(BitMask tissue, Segmenter.Input input, double minSharpness) {
    Slide slide = input.slide();
    TissueMask mask = new TissueMask(tissue, slide.width(), slide.height());
    TileGeometry geometry =
        TileGeometry.of(slide, input.mpp(), Math.max(FOCUS_SPACING, input.mpp()), FOCUS_CELL);
    int side = geometry.extent();
    TileList cells =
        new TileGrid(geometry, 0, true)
            .over(slide, Origin.CORNER, (x, y) -> mask.share(x, y, side) > 0);
    BitMask sharp = tissue.copy();
    try (TileStream<Double> stream =
        TileStream.of(slide, cells, input.threads(), image -> Focus.of(image).sharpness())) {
      stream.forEachRemaining(
          cell -> {
            if (cell.value() < minSharpness) {
              for (long y = Math.round(cell.y() / mask.scaleY());
                  y < Math.round((cell.y() + side) / mask.scaleY());
                  y++) {
                sharp.fill(
                    (int) y,
                    (int) Math.round(cell.x() / mask.scaleX()),
                    (int) Math.round((cell.x() + side) / mask.scaleX()),
                    false);
              }
            }
          });
    }
    return sharp;
  }

  /** Fluorescence saved as colour is mostly black and has no bright glass. */
  static void refuseDarkField(Path slide, RgbImage thumbnail) {
    PixelScore kind =
        (red, green, blue) ->
            Hsv.value(red, green, blue) < 50
                ? 1
                : Math.min(red, Math.min(green, blue)) > 170 ? 2 : 0;
    long[] counts = Filters.histogram(kind.map(thumbnail, 1));
    double all = counts[0] + counts[1] + counts[2];
    if (counts[1] > 0.3 * all && counts[2] < 0.02 * (all - counts[1]) && counts[0] > 0) {
      throw Refusals.fluorescence(slide, "its background is black");
    }
  }
}
