package org.slipstream.report.evidence;

import java.util.Arrays;
import java.util.List;

/** Colours for values from 0 to 1 that stay apart under every common colour blindness. */
public enum ColourScale {
  /** Blue for stable through white to vermilion for unstable, as the report colours its calls. */
  PROBABILITY(0x0b5394, 0x56b4e9, 0xf7f7f2, 0xf5a623, 0xc23b00),
  /** Dark blue to yellow, growing steadily lighter. */
  ATTENTION(0x00224e, 0x434e6c, 0x7d7c78, 0xbcae6c, 0xfee838);

  private final int[] stops;

  ColourScale(int... stops) {
    this.stops = stops;
  }

  /** The colour as 0xRRGGBB. */
  int rgb(double value) {
    double position = Math.max(0, Math.min(1, value)) * (stops.length - 1);
    int below = Math.min((int) position, stops.length - 2);
    return blend(stops[below], stops[below + 1], position - below);
  }

  /** Evenly spaced colours for a legend. */
  public List<String> cssStops() {
    return Arrays.stream(stops).mapToObj(rgb -> String.format("#%06x", rgb)).toList();
  }

  static int blend(int from, int to, double share) {
    int rgb = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int start = from >> shift & 0xff;
      rgb |= (int) Math.round(start + share * ((to >> shift & 0xff) - start)) << shift;
    }
    return rgb;
  }
}
