package org.slipstream.slide.image;

/** Mixes colours given as 0xRRGGBB. Shares outside 0 to 1 count as the nearer end. */
public final class Gradients {
  private Gradients() {}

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
    return String.format("#%06x", rgb);
  }

  private static double clamped(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
