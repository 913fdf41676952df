package org.slipstream.slide.image;

import java.util.stream.IntStream;

/** Hue (0 to 179), saturation and value exactly as OpenCV computes them for eight-bit colours. */
public final class Hsv {
  private static final int BITS = 12;
  private static final int HALF = 1 << BITS - 1;
  private static final int[] OVER_VALUE = reciprocals(255);
  private static final int[] OVER_CHROMA = reciprocals(30);

  private Hsv() {}

  private static int[] reciprocals(int numerator) {
    return IntStream.range(0, 256)
        .map(i -> i == 0 ? 0 : (int) Math.rint((double) (numerator << BITS) / i))
        .toArray();
  }

  public static int value(int red, int green, int blue) {
    return Math.max(red, Math.max(green, blue));
  }

  /** The spread between the brightest and the darkest channel. */
  public static int chroma(int red, int green, int blue) {
    return value(red, green, blue) - Math.min(red, Math.min(green, blue));
  }

  public static int saturation(int red, int green, int blue) {
    return chroma(red, green, blue) * OVER_VALUE[value(red, green, blue)] + HALF >> BITS;
  }

  public static int hue(int red, int green, int blue) {
    int value = value(red, green, blue);
    int chroma = chroma(red, green, blue);
    int sixths =
        value == red
            ? green - blue
            : value == green ? blue - red + 2 * chroma : red - green + 4 * chroma;
    int hue = sixths * OVER_CHROMA[chroma] + HALF >> BITS;
    return hue < 0 ? hue + 180 : hue;
  }
}
