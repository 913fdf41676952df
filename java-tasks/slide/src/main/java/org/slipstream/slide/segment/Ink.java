package org.slipstream.slide.segment;

import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Morphology;

/**
 * Finds pen marks. Ink lies on the coverslip, out of focus, so it adds a smooth density, and in a
 * colour off the plane of the stain. Blood is off that plane too, and a lymph node is as dark, but
 * they are textured. Marks start where both signs are clear, and spread where one is.
 */
final class Ink {
  private static final double FAINTEST_START = 0.2;
  private static final double FAINTEST_EDGE = 0.08;

  /** In µm²: a dot 160 µm across. */
  private static final double SMALLEST_MARK = 20_000;

  /** In µm: about half a stroke's width, and a gap in a stroke. */
  private static final double EDGE_REACH = 400;

  private static final double STROKE_REACH = 1500;

  private Ink() {}

  static BitMask find(Segmenter.Input input, Densities seen, StainPlane plane, BitMask marked) {
    BitMask visible = marked.filtered(i -> seen.strongest(i) > FAINTEST_EDGE);
    BitMask foreign = visible.filtered(i -> plane.excludes(seen, i));
    // Only green and blue ink absorb red most. Other stains than H&E come nearer to them.
    double redLimit = plane.prevails() ? 1.1 : 1.6;
    BitMask cyan = foreign.filtered(i -> seen.red(i) > redLimit * seen.green(i) + 0.05);
    // Pink and violet pens are on the plane, but no tissue is this smooth so far.
    double glassy = Math.min(0.025, plane.roughness() / 8);
    // Tissue's texture shows through ink, diluted by the ink's density.
    double smooth = Math.max(StainPlane.SMOOTH, Math.min(0.11, 0.4 * plane.roughness()));
    BitMask dense = visible.filtered(i -> seen.strongest(i) > FAINTEST_START);
    BitMask starts =
        solid(
                seen,
                dense.and(foreign).filtered(i -> seen.roughness(i) < smooth).or(cyan),
                SMALLEST_MARK)
            .or(solid(seen, dense.filtered(i -> seen.roughness(i) < glassy), 5 * SMALLEST_MARK));
    if (starts.count() == 0) {
      return starts;
    }
    starts = SharpColour.removeFrom(starts, input, seen, plane);
    BitMask veiled =
        Morphology.open(
            visible.filtered(
                i ->
                    seen.roughness(i) < Math.max(0.1, 0.65 * plane.roughness())
                        && plane.isVeiled(seen, i)),
            1);
    BitMask edges =
        foreign.filtered(
            i -> seen.roughness(i) < 0.2 || plane.prevails() && seen.red(i) > seen.green(i));
    BitMask strokes = Morphology.grow(starts, veiled, seen.pixels(STROKE_REACH));
    BitMask whole = Morphology.grow(strokes, edges, seen.pixels(EDGE_REACH));
    // A stroke's rim is too steep to be smooth, and too faint to have a colour.
    BitMask rimmed = Morphology.dilate(Morphology.close(whole, 2), 1);
    BitMask rest = visible.minus(rimmed);
    BitMask slivers =
        rest.minus(Morphology.dilate(Morphology.open(rest, 3), 1))
            .filtered(i -> seen.roughness(i) < 0.3)
            .or(
                rest.filtered(
                    i ->
                        seen.red(i) < 0.12 * seen.green(i)
                            && seen.blue(i) > plane.bluePerGreen() * seen.green(i)));
    return Morphology.grow(rimmed, slivers, seen.pixels(EDGE_REACH / 2));
  }

  private static BitMask solid(Densities seen, BitMask mask, double leastArea) {
    return seen.atLeast(Morphology.open(mask, 1), leastArea);
  }
}
