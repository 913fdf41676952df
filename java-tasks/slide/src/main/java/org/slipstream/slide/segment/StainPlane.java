package org.slipstream.slide.segment;

import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Morphology;

/**
 * Where a slide's haematoxylin and eosin lie in optical density. Both absorb green most, and blue
 * in much the same ratio to it, so that all their mixtures lie on one plane and differ in red.
 *
 * @param bluePerGreen the plane's slope
 * @param green the usual density of the tissue
 * @param redPerGreen its usual balance of the two dyes
 * @param roughness its usual {@link Densities#roughness}
 * @param prevails whether much of what is textured on the slide has such colours
 */
record StainPlane(
    double bluePerGreen, double green, double redPerGreen, double roughness, boolean prevails) {
  /** Paler pixels' colours are mostly noise. */
  static final double CLEARLY_STAINED = 0.15;

  /** Ink stays below this {@link Densities#roughness}, and most tissue above it. */
  static final double SMOOTH = 0.07;

  private static final double USUAL_SLOPE = 0.57;
  private static final double STEEPEST_SLOPE = 0.7;
  private static final int FEWEST_PIXELS = 30;

  /** Fits textured pixels alone, so that even a slide with more ink than tissue gives its stain. */
  static StainPlane fit(Densities seen, BitMask marked) {
    BitMask textured =
        Morphology.open(
            marked.filtered(i -> seen.strongest(i) > CLEARLY_STAINED && seen.roughness(i) > SMOOTH),
            2);
    BitMask dyed = textured.filtered(i -> absorbsGreenMost(seen, i));
    // The rough parts of a red stroke have no haematoxylin.
    if (dyed.filtered(i -> seen.red(i) > 0.15 * seen.green(i)).count()
        < Math.max(FEWEST_PIXELS, dyed.count() / 10)) {
      return new StainPlane(USUAL_SLOPE, Double.POSITIVE_INFINITY, 0, 0, false);
    }
    double green = seen.quantile(dyed, 0.5, seen::green);
    // Scattering greys the paler half, and ink only ever adds to a side, so a low quantile is
    // safer.
    double slope =
        seen.quantile(
            dyed.filtered(i -> seen.green(i) >= green), 0.4, i -> seen.blue(i) / seen.green(i));
    return new StainPlane(
        Math.min(STEEPEST_SLOPE, slope),
        green,
        seen.quantile(dyed, 0.5, i -> seen.red(i) / seen.green(i)),
        seen.quantile(dyed, 0.5, seen::roughness),
        dyed.count() > 0.3 * textured.count());
  }

  static boolean absorbsGreenMost(Densities seen, int pixel) {
    return seen.green(pixel) > 1.15 * Math.max(seen.red(pixel), seen.blue(pixel));
  }

  /** Whether a pixel is off the plane, as blood is too, or on it beyond either dye. */
  boolean excludes(Densities seen, int pixel) {
    double absorbed = seen.green(pixel);
    double off = seen.blue(pixel) - bluePerGreen * absorbed;
    return off > 0.02 + 0.07 * absorbed
        || off < -0.03 - 0.15 * absorbed
        || seen.red(pixel)
            > (prevails && absorbed > 1.5 * green ? 0.85 * absorbed : absorbed + 0.01)
        || (prevails
            ? seen.red(pixel) < Math.min(0.08, redPerGreen / 5) * absorbed
            : seen.red(pixel) < 0.08 * absorbed && off > 0);
  }

  /** Whether a pixel is much denser than the tissue, and not by more nuclei, which absorb red. */
  boolean isVeiled(Densities seen, int pixel) {
    double absorbed = seen.green(pixel);
    return absorbed > 1.5 * green
        && (seen.blue(pixel) > (bluePerGreen + 0.04) * absorbed
            || seen.red(pixel) < 0.7 * redPerGreen * absorbed);
  }
}
