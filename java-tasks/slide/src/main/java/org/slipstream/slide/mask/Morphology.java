package org.slipstream.slide.mask;

import org.slipstream.core.Internal;

/** Dilation and erosion with OpenCV's kernels and anchors. Nothing erodes from the image's edge. */
public final class Morphology {
  private Morphology() {}

  /** Closing by a square. As in OpenCV, an even side shifts the result by one pixel. */
  public static BitMask closeSquare(BitMask mask, int side) {
    return side < 2 ? mask : dilateSquare(dilateSquare(mask, side).not(), side).not();
  }

  public static BitMask close(BitMask mask, int radius) {
    return radius == 0 ? mask : erode(dilate(mask, radius), radius);
  }

  public static BitMask open(BitMask mask, int radius) {
    return radius == 0 ? mask : dilate(erode(mask, radius), radius);
  }

  private static BitMask erode(BitMask mask, int radius) {
    return dilate(mask.not(), radius).not();
  }

  /** The seeds, spread by up to so many steps through the pixels of {@code medium}. */
  @Internal
  public static BitMask grow(BitMask seeds, BitMask medium, int steps) {
    BitMask grown = seeds;
    BitMask front = seeds;
    for (int step = 0; step < steps && !front.isEmpty(); step++) {
      front = dilate(front, 1).and(medium).minus(grown);
      grown = grown.or(front);
    }
    return grown;
  }

  /** Dilation by a disc. */
  public static BitMask dilate(BitMask mask, int radius) {
    BitMask result = new BitMask(mask.width(), mask.height());
    if (mask.isEmpty()) {
      return result;
    }
    BitMask widened = mask.copy();
    int reach = 0;
    for (int dy = radius; dy >= 0; dy--) {
      while (reach < Math.rint(Math.sqrt((double) radius * radius - (double) dy * dy))) {
        reach++;
        widened.addShifted(mask, reach, 0);
        widened.addShifted(mask, -reach, 0);
      }
      result.addShifted(widened, 0, dy);
      result.addShifted(widened, 0, -dy);
    }
    return result;
  }

  private static BitMask dilateSquare(BitMask mask, int side) {
    BitMask widened = new BitMask(mask.width(), mask.height());
    BitMask result = new BitMask(mask.width(), mask.height());
    for (int i = 0; i < side; i++) {
      widened.addShifted(mask, i - side / 2, 0);
    }
    for (int i = 0; i < side; i++) {
      result.addShifted(widened, 0, i - side / 2);
    }
    return result;
  }
}
