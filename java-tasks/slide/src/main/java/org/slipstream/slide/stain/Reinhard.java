package org.slipstream.slide.stain;

import java.util.function.UnaryOperator;
import org.slipstream.slide.RgbImage;

/**
 * Moves each image's Lab means and deviations to a target's (Reinhard et al., 2001), with the
 * eight-bit rounding of tbccsi, whose models were trained on it. Thread-safe.
 */
public final class Reinhard implements UnaryOperator<RgbImage> {
  /** The target that tbccsi applies before every prediction. */
  public static final Reinhard TBCCSI =
      new Reinhard(new double[] {147.92, 141.08, 122.12}, new double[] {53.17, 4.72, 5.23});

  private static final double SMALLEST_DEVIATION = 1e-5;

  private final double[] means;
  private final double[] deviations;

  /** A target of three means and three population deviations, in eight-bit Lab. */
  public Reinhard(double[] means, double[] deviations) {
    this.means = means.clone();
    this.deviations = deviations.clone();
  }

  /** The target that a reference image sets. */
  public static Reinhard of(RgbImage reference) {
    return measure(Lab.fromRgb(reference.pixels()));
  }

  private static Reinhard measure(byte[] lab) {
    double[] means = new double[3];
    double[] deviations = new double[3];
    double count = lab.length / 3;
    for (int channel = 0; channel < 3; channel++) {
      long sum = 0;
      long squares = 0;
      for (int i = channel; i < lab.length; i += 3) {
        int value = lab[i] & 0xff;
        sum += value;
        squares += value * value;
      }
      means[channel] = sum / count;
      deviations[channel] =
          Math.max(
              SMALLEST_DEVIATION,
              Math.sqrt(Math.max(0, squares / count - means[channel] * means[channel])));
    }
    return new Reinhard(means, deviations);
  }

  /** Returns a new image. */
  @Override
  public RgbImage apply(RgbImage image) {
    byte[] pixels = Lab.fromRgb(image.pixels());
    return moved(image, pixels, tables(measure(pixels)));
  }

  /** Makes new images of those that have the given means and deviations. */
  UnaryOperator<RgbImage> from(Reinhard found) {
    byte[][] tables = tables(found);
    return image -> moved(image, Lab.fromRgb(image.pixels()), tables);
  }

  private byte[][] tables(Reinhard found) {
    byte[][] tables = new byte[3][256];
    for (int channel = 0; channel < 3; channel++) {
      for (int value = 0; value < 256; value++) {
        double score = (value - found.means[channel]) / found.deviations[channel];
        tables[channel][value] =
            (byte) (int) Math.max(0, Math.min(255, score * deviations[channel] + means[channel]));
      }
    }
    return tables;
  }

  private static RgbImage moved(RgbImage image, byte[] lab, byte[][] tables) {
    for (int i = 0; i < lab.length; i += 3) {
      lab[i] = tables[0][lab[i] & 0xff];
      lab[i + 1] = tables[1][lab[i + 1] & 0xff];
      lab[i + 2] = tables[2][lab[i + 2] & 0xff];
    }
    Lab.toRgb(lab);
    return new RgbImage(image.width(), image.height(), lab);
  }
}
