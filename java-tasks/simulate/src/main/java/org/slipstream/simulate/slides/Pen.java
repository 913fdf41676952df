package org.slipstream.simulate.slides;

/** A felt pen's stroke on the coverslip: a soft arc over tissue and glass. Sizes are in pixels. */
final class Pen {
  /** The optical densities of green, blue, black and red ink. */
  private static final double[][] INKS = {
    {1.6, 0.45, 0.7}, {1.9, 1.3, 0.35}, {1.6, 1.6, 1.5}, {0.08, 1.9, 1.5}
  };

  private static final double HALF_WIDTH = 170;
  private static final double SOFT_EDGE = 40;
  private static final double RADIUS = 2000;

  private final double[] ink;
  private final double centreX;
  private final double centreY;

  /** {@code choice} picks the ink, and {@code turn} the side on which the stroke passes; 0 to 1. */
  Pen(double choice, double turn) {
    ink = INKS[(int) (choice * INKS.length)];
    double away = RADIUS - 0.33 * SlidePainter.HEIGHT;
    centreX = SlidePainter.WIDTH / 2.0 + away * StrictMath.cos(2 * Math.PI * turn);
    centreY = SlidePainter.HEIGHT / 2.0 + away * StrictMath.sin(2 * Math.PI * turn);
  }

  /** Draws on a rectangle of red, green and blue bytes, and returns it. */
  byte[] over(byte[] pixels, int left, int top, int columns) {
    for (int pixel = 0; pixel < pixels.length / 3; pixel++) {
      int x = left + pixel % columns;
      int y = top + pixel / columns;
      double across =
          Math.sqrt((x - centreX) * (x - centreX) + (y - centreY) * (y - centreY)) - RADIUS;
      double cover = Math.min(1, (HALF_WIDTH - Math.abs(across)) / SOFT_EDGE);
      if (cover > 0) {
        double streaked = cover * (0.85 + 0.15 * StrictMath.cos(across / 45));
        for (int channel = 0; channel < 3; channel++) {
          int at = 3 * pixel + channel;
          pixels[at] =
              (byte) (int) ((pixels[at] & 0xff) * StrictMath.exp(-streaked * ink[channel]));
        }
      }
    }
    return pixels;
  }
}
