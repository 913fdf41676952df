package org.slipstream.slide.image;

import org.slipstream.core.figure.Colours;

/**
 * Forwards to {@link Colours}.
 *
 * @deprecated use that
 */
@Deprecated
public final class Gradients {
  private Gradients() {}

  public static int along(int[] stops, double share) {
    return Colours.along(stops, share);
  }

  public static int blend(int from, int to, double share) {
    return Colours.blend(from, to, share);
  }

  public static String css(int rgb) {
    return Colours.css(rgb);
  }
}
