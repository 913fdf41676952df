package org.slipstream.simulate.slides;

import java.nio.file.Path;
import org.slipstream.simulate.chance.Chance;
import org.slipstream.slide.tiff.PyramidWriter;

/** Writes one person's slide as a pyramidal TIFF. */
public final class SlideSimulator {
  private static final double MICRONS_PER_PIXEL = 0.5;

  private SlideSimulator() {}

  /** A slide that looks MSI has clouds of lymphocytes in part of its tissue. */
  public static void write(Path tiff, long seed, String person, boolean looksMsi) {
    Section section = SlidePainter.paint(seed, person, looksMsi);
    Stain stain = new Stain(new Chance(seed, "stain " + person, 0));
    PyramidWriter.colour(SlidePainter.WIDTH, SlidePainter.HEIGHT, MICRONS_PER_PIXEL)
        .description("Simulated by Slipstream")
        .write(tiff, (x, y, width, height) -> section.stained(stain, x, y, width, height));
  }
}
