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
    write(tiff, seed, person, looksMsi, false);
  }

  /** An inked slide also has one stroke of green, blue, black or red pen. */
  public static void write(Path tiff, long seed, String person, boolean looksMsi, boolean inked) {
    Chance hand = new Chance(seed, "pen " + person, 0);
    Pen pen = new Pen(hand.uniform(0, 1), hand.uniform(0, 1));
    Section section = SlidePainter.paint(seed, person, looksMsi);
    Stain stain = new Stain(new Chance(seed, "stain " + person, 0));
    PyramidWriter.colour(SlidePainter.WIDTH, SlidePainter.HEIGHT, MICRONS_PER_PIXEL)
        .description("Simulated by Slipstream")
        .write(
            tiff,
            (x, y, width, height) -> {
              byte[] pixels = section.stained(stain, x, y, width, height);
              return inked ? pen.over(pixels, x, y, width) : pixels;
            });
  }
}
