package org.slipstream.embed.figure;

import java.awt.Color;
import org.slipstream.slide.image.Gradients;

/** Colours as 0xRRGGBB, chosen to stay apart under the common kinds of colour blindness. */
public final class Colours {
  /** Samples of van der Walt and Smith's viridis. */
  private static final int[] RAMP = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

  /** Okabe and Ito's set, then darker colours of Paul Tol's. */
  private static final int[] CATEGORIES = {
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0xf0e442, 0x332288, 0x882255,
    0x999933
  };

  private static final float GOLDEN_RATIO = 0.618034f;
  private static final int NEITHER = 0xd9d9d9;
  private static final int RED = 0xd7301f;
  private static final int BLUE = 0x1f78d1;
  private static final int BOTH = 0x3b0a57;

  private Colours() {}

  /** From dark violet at 0 to yellow at 1. */
  public static int ramp(double share) {
    return Gradients.along(RAMP, share);
  }

  public static int category(int index) {
    return index < CATEGORIES.length
        ? CATEGORIES[index]
        : Color.HSBtoRGB(index * GOLDEN_RATIO, 0.6f, index % 2 == 0 ? 0.9f : 0.6f) & 0xffffff;
  }

  /** Grey where both shares are 0, red or blue where one is 1, dark violet where both are. */
  public static int redAndBlue(double red, double blue) {
    return Gradients.blend(
        Gradients.blend(NEITHER, RED, red), Gradients.blend(BLUE, BOTH, red), blue);
  }
}
