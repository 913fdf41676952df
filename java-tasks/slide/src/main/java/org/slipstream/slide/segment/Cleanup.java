package org.slipstream.slide.segment;

import org.slipstream.core.Ranges;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Components;
import org.slipstream.slide.mask.Morphology;

/**
 * How a raw mask is tidied, in this order. Areas are in µm² and radii in µm; 0 turns a step off.
 *
 * @param minBlob smaller pieces of tissue are removed
 * @param maxHole holes up to this area are filled
 * @param closeRadius gaps of up to twice this width are bridged
 * @param openRadius strands of up to twice this width are removed
 */
public record Cleanup(double minBlob, double maxHole, double closeRadius, double openRadius) {
  public static final Cleanup DEFAULT = new Cleanup(2000, 5000, 12, 0);

  private static final double LARGEST_AREA = 1e10;
  private static final double LARGEST_RADIUS = 1000;

  public Cleanup {
    Ranges.require("the smallest blob's area in µm²", minBlob, 0, LARGEST_AREA);
    Ranges.require("the largest filled hole's area in µm²", maxHole, 0, LARGEST_AREA);
    Ranges.require("the closing radius in µm", closeRadius, 0, LARGEST_RADIUS);
    Ranges.require("the opening radius in µm", openRadius, 0, LARGEST_RADIUS);
  }

  /** {@code spacing} is the mask's µm per pixel. */
  public BitMask apply(BitMask raw, double spacing) {
    long blobPixels = pixels(minBlob, spacing * spacing);
    long holePixels = pixels(maxHole, spacing * spacing);
    BitMask mask = raw;
    if (blobPixels > 0) {
      mask = new Components(mask, true, true).without(blob -> blob.area() < blobPixels);
    }
    if (holePixels > 0) {
      mask =
          new Components(mask, false, true)
              .without(hole -> hole.area() <= holePixels && !hole.touchesEdge());
    }
    return Morphology.open(
        Morphology.close(mask, (int) pixels(closeRadius, spacing)),
        (int) pixels(openRadius, spacing));
  }

  private static long pixels(double size, double perPixel) {
    return size == 0 ? 0 : (long) Math.max(1, Math.rint(size / perPixel));
  }
}
