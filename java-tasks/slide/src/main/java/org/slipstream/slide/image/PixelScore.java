package org.slipstream.slide.image;

import org.slipstream.core.work.Workers;
import org.slipstream.slide.RgbImage;

/** A number from 0 to 255 that depends on one pixel's colour alone. */
@FunctionalInterface
public interface PixelScore {
  int of(int red, int green, int blue);

  /** The score of every pixel, row by row. */
  default byte[] map(RgbImage image, int threads) {
    byte[] scores = new byte[image.width() * image.height()];
    int step = 1 << 16;
    Workers.run(
        (scores.length + step - 1) / step,
        threads,
        part ->
            mapRange(
                image.pixels(), part * step, Math.min(scores.length, (part + 1) * step), scores));
    return scores;
  }

  private void mapRange(byte[] rgb, int from, int to, byte[] scores) {
    for (int i = from; i < to; i++) {
      scores[i] = (byte) of(rgb[3 * i] & 0xff, rgb[3 * i + 1] & 0xff, rgb[3 * i + 2] & 0xff);
    }
  }
}
