package org.slipstream.slide.segment;

import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.tiff.Compression;

/** A made-up overview of 6 x 4 mm: mottled dyes on glass, under any number of smooth films. */
final class PaintedSlide {
  static final double MPP = 12;
  static final int WIDTH = 500;
  static final int HEIGHT = 330;
  static final double[] H_AND_E = {0.3, 0.75, 0.42};

  private final double[] density = new double[3 * WIDTH * HEIGHT];
  private final Random random;

  PaintedSlide(long seed) {
    random = new Random(seed);
  }

  /** Adds a dye whose amount varies from one 36 µm square to the next. */
  PaintedSlide tissue(Rectangle where, double... colour) {
    double[] amounts = random.doubles(WIDTH * HEIGHT / 9 + WIDTH, 0.4, 1.6).toArray();
    return add(where, colour, i -> amounts[i / WIDTH / 3 * (WIDTH / 3 + 1) + i % WIDTH / 3]);
  }

  PaintedSlide film(Rectangle where, double... colour) {
    return add(where, colour, i -> 1 + 0.2 * Math.sin(i % WIDTH / 30.0));
  }

  private PaintedSlide add(Rectangle where, double[] colour, IntToDoubleFunction amount) {
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      for (int channel = 0; channel < 3 && where.contains(i % WIDTH, i / WIDTH); channel++) {
        density[3 * i + channel] += colour[channel] * amount.applyAsDouble(i);
      }
    }
    return this;
  }

  Path write(Path file) {
    RgbImage image = RgbImage.black(WIDTH, HEIGHT);
    for (int i = 0; i < density.length; i++) {
      image.pixels()[i] = (byte) (242 * Math.exp(-density[i]) + random.nextInt(3));
    }
    return TestSlides.write(file, image, MPP, Compression.NONE);
  }
}
