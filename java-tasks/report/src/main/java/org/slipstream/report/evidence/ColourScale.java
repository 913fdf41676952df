package org.slipstream.report.evidence;

import java.util.Arrays;
import java.util.List;
import org.slipstream.slide.image.Gradients;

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
    return Gradients.along(stops, value);
  }

  /** Evenly spaced colours for a legend. */
  public List<String> cssStops() {
    return Arrays.stream(stops).mapToObj(Gradients::css).toList();
  }
}
