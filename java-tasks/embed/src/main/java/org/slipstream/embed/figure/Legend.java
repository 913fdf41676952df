package org.slipstream.embed.figure;

import java.util.List;
import org.slipstream.core.figure.ColourMap;

/**
 * The key to a tile map's colours.
 *
 * @deprecated figures are drawn by the kit in core, which is not part of the API
 */
@Deprecated
public final class Legend {
  final org.slipstream.core.figure.Legend key;

  private Legend(org.slipstream.core.figure.Legend key) {
    this.key = key;
  }

  public static Legend ofRamp(Scale scale) {
    return new Legend(org.slipstream.core.figure.Legend.ofRamp(ColourMap.VIRIDIS, scale.axis()));
  }

  public static Legend ofRedAndBlue(Scale red, Scale blue) {
    return new Legend(org.slipstream.core.figure.Legend.ofRedAndBlue(red.axis(), blue.axis()));
  }

  public static Legend ofCategories(List<String> names) {
    return new Legend(org.slipstream.core.figure.Legend.ofCategories(names));
  }
}
