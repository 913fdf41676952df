package org.slipstream.embed.figure;

import org.slipstream.core.figure.ColourMap;

/**
 * Colours as 0xRRGGBB.
 *
 * @deprecated figures are drawn by the kit in core, which is not part of the API
 */
@Deprecated
public final class Colours {
  private Colours() {}

  public static int ramp(double share) {
    return ColourMap.VIRIDIS.rgb(share);
  }

  public static int category(int index) {
    return org.slipstream.core.figure.Colours.category(index);
  }

  public static int redAndBlue(double red, double blue) {
    return org.slipstream.core.figure.Colours.redAndBlue(red, blue);
  }
}
