package org.slipstream.slide.segment;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.slipstream.slide.CorruptTileException;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Components;

/**
 * Tells a pool of blood from red ink, which look alike from afar. Close up, blood's colour varies
 * with its cells, while the detail under ink keeps the colour of the stain.
 */
final class SharpColour {
  private static final double SPACING = 2;
  private static final int SIDE = 32;
  private static final int CELLS = 4;
  private static final int MOST_MARKS = 100;
  private static final double LEAST_DETAIL = 0.04;
  private static final double LEAST_OFF_PLANE = 0.15;

  private SharpColour() {}

  /** The marks without those whose colour is sharp in most places; all, on a coarse scan. */
  static BitMask removeFrom(
      BitMask marks, Segmenter.Input input, Densities seen, StainPlane plane) {
    if (input.mpp() > SPACING) {
      return marks;
    }
    // JPEG halves the resolution of colour, so a finer level is averaged.
    Reduction level = Reduction.of(input.slide(), SPACING / 2 / input.mpp());
    int factor =
        (int)
            Math.max(
                1,
                Math.round(
                    SPACING
                        / input.mpp()
                        / input.slide().levels().get(level.level()).downsample()));
    Reduction view = new Reduction(input.slide(), level.level(), factor);
    if (Math.min(view.width(), view.height()) < SIDE) {
      return marks;
    }
    double scale = seen.spacing() / input.mpp() / view.downsample();
    Components pieces = new Components(marks, true, true);
    Set<Components.Component> sharp =
        pieces.samples(CELLS).entrySet().stream()
            .sorted(Comparator.comparingLong(piece -> -piece.getKey().area()))
            .limit(MOST_MARKS)
            .filter(
                piece ->
                    piece.getValue().stream()
                            .filter(point -> !isSharp(view, point, scale, seen, plane))
                            .limit(CELLS / 2)
                            .count()
                        < Math.min(CELLS / 2, piece.getValue().size()))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return pieces.without(sharp::contains);
  }

  private static boolean isSharp(
      Reduction view, Point point, double scale, Densities seen, StainPlane plane) {
    int left =
        (int) Math.max(0, Math.min(view.width() - SIDE, (point.x + 0.5) * scale - SIDE / 2.0));
    int top =
        (int) Math.max(0, Math.min(view.height() - SIDE, (point.y + 0.5) * scale - SIDE / 2.0));
    try {
      return isSharp(
          view.read(new Rectangle(left, top, SIDE, SIDE)).pixels(), seen, plane.bluePerGreen());
    } catch (CorruptTileException reportedWhereTilesAreRead) {
      return false;
    }
  }

  private static boolean isSharp(byte[] rgb, Densities seen, double slope) {
    double[] green = new double[SIDE * SIDE];
    double[] off = new double[SIDE * SIDE];
    Arrays.setAll(green, i -> seen.of(1, rgb[3 * i + 1] & 0xff));
    Arrays.setAll(off, i -> seen.of(2, rgb[3 * i + 2] & 0xff) - slope * green[i]);
    double detail = 0;
    double squares = 0;
    double products = 0;
    for (int y = 1; y < SIDE - 1; y++) {
      for (int i = y * SIDE + 1; i < (y + 1) * SIDE - 1; i++) {
        double own = detailAt(green, i);
        detail += Math.abs(own) / ((SIDE - 2) * (SIDE - 2));
        squares += own * own;
        products += own * detailAt(off, i);
      }
    }
    double density = Arrays.stream(green).average().orElseThrow();
    double offShare = Arrays.stream(off).average().orElseThrow() / density;
    // Red ink darkens blue and green alike, so its faint detail can seem to have its colour.
    return detail > (offShare > 0 ? LEAST_DETAIL : LEAST_DETAIL / 3) * density
        && Math.abs(offShare) > LEAST_OFF_PLANE
        && products / squares / offShare > 0.7;
  }

  private static double detailAt(double[] values, int i) {
    return values[i] - (values[i - 1] + values[i + 1] + values[i - SIDE] + values[i + SIDE]) / 4;
  }
}
