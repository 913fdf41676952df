package org.slipstream.core.figure;

import java.awt.Color;
import java.util.HexFormat;
import org.slipstream.core.Internal;

/**
 * Colours as 0xRRGGBB, chosen to stay apart under the common kinds of colour blindness. Shares
 * outside 0 to 1 count as the nearer end.
 */
@Internal
public final class Colours {
  public static final int MSI = 0xb84400;
  public static final int MSS = 0x0069a8;
  public static final int GREY = 0x7b8794;
  public static final int INK = 0x18222e;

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

  public static int category(int index) {
    return index < CATEGORIES.length
        ? CATEGORIES[index]
        : Color.HSBtoRGB(index * GOLDEN_RATIO, 0.6f, index % 2 == 0 ? 0.9f : 0.6f) & 0xffffff;
  }

  /** Grey where both shares are 0, red or blue where one is 1, dark violet where both are. */
  public static int redAndBlue(double red, double blue) {
    return blend(blend(NEITHER, RED, red), blend(BLUE, BOTH, red), blue);
  }

  /** The colour at a share of the way through evenly spaced stops. */
  public static int along(int[] stops, double share) {
    double position = clamped(share) * (stops.length - 1);
    int below = Math.min((int) position, stops.length - 2);
    return blend(stops[below], stops[below + 1], position - below);
  }

  public static int blend(int from, int to, double share) {
    int rgb = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int start = from >> shift & 0xff;
      rgb |= (int) Math.round(start + clamped(share) * ((to >> shift & 0xff) - start)) << shift;
    }
    return rgb;
  }

  public static String css(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb, 6);
  }

  private static double clamped(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
