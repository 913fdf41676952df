package org.slipstream.core.figure;

import java.util.Arrays;
import java.util.List;
import org.slipstream.core.Internal;

/** Colours for shares from 0 to 1 that stay apart under every common colour blindness. */
@Internal
public enum ColourMap {
  /** Dark violet to yellow: samples of van der Walt and Smith's map. */
  VIRIDIS(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725),
  /** Dark blue to yellow: samples of Nuñez, Anderton and Renslow's map. */
  CIVIDIS(0x00224e, 0x434e6c, 0x7d7c78, 0xbcae6c, 0xfee838),
  /** Blue for stable through white to vermilion for unstable, as calls are coloured. */
  MSS_TO_MSI(0x0b5394, 0x56b4e9, 0xf7f7f2, 0xf5a623, 0xc23b00);

  private final int[] stops;

  ColourMap(int... stops) {
    this.stops = stops;
  }

  /** The colour as 0xRRGGBB. */
  public int rgb(double share) {
    return Colours.along(stops, share);
  }

  /** Evenly spaced colours for a CSS gradient. */
  public List<String> cssStops() {
    return Arrays.stream(stops).mapToObj(Colours::css).toList();
  }
}
