package org.slipstream.slide.stain;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.slipstream.core.Statistics;
import org.slipstream.slide.RgbImage;

/**
 * Stain normalisation by Macenko et al. (2009): finds the two stains' directions in optical density
 * and redraws their concentrations with a target's stains. Thread-safe.
 */
public final class Macenko implements UnaryOperator<RgbImage> {
  /** The haematoxylin and eosin reference that implementations of the method commonly use. */
  public static final Macenko STANDARD =
      new Macenko(
          new double[] {0.5626, 0.7201, 0.4062},
          new double[] {0.2159, 0.8012, 0.5581},
          1.9705,
          1.0308);

  private static final double LIGHT = 240;
  private static final double FAINTEST_DENSITY = 0.15;
  private static final double OUTLIER_SHARE = 0.01;
  private static final int FEWEST_STAINED_PIXELS = 100;

  /** Directions with a larger cosine, about one degree apart, are one stain. */
  private static final double MOST_ALIKE = 0.9998;

  private static final double[] DENSITY =
      IntStream.range(0, 256).mapToDouble(value -> -Math.log((value + 1) / LIGHT)).toArray();

  private final double[] haematoxylin;
  private final double[] eosin;
  private final double mostHaematoxylin;
  private final double mostEosin;

  private Macenko(
      double[] haematoxylin, double[] eosin, double mostHaematoxylin, double mostEosin) {
    this.haematoxylin = haematoxylin;
    this.eosin = eosin;
    this.mostHaematoxylin = mostHaematoxylin;
    this.mostEosin = mostEosin;
  }

  /** The stains of an image; empty if it has too little tissue or only one stain. */
  public static Optional<Macenko> of(RgbImage image) {
    byte[] rgb = image.pixels();
    double[][] stained =
        IntStream.range(0, rgb.length / 3)
            .mapToObj(pixel -> density(rgb, pixel))
            .filter(
                density ->
                    Math.min(density[0], Math.min(density[1], density[2])) >= FAINTEST_DENSITY)
            .toArray(double[][]::new);
    if (stained.length < FEWEST_STAINED_PIXELS) {
      return Optional.empty();
    }
    double[][] plane = principalPlane(stained);
    double[] angles =
        Arrays.stream(stained)
            .mapToDouble(density -> Math.atan2(dot(density, plane[1]), dot(density, plane[0])))
            .toArray();
    double[] one = direction(plane, Statistics.quantile(angles, OUTLIER_SHARE));
    double[] other = direction(plane, Statistics.quantile(angles, 1 - OUTLIER_SHARE));
    // Haematoxylin absorbs more red than eosin does.
    double[] haematoxylin = one[0] > other[0] ? one : other;
    double[] eosin = one[0] > other[0] ? other : one;
    if (!(dot(one, other) < MOST_ALIKE)) {
      return Optional.empty();
    }
    Macenko found =
        new Macenko(
            haematoxylin,
            eosin,
            strongest(rgb, unmixer(haematoxylin, eosin)),
            strongest(rgb, unmixer(eosin, haematoxylin)));
    return found.mostHaematoxylin > 0 && found.mostEosin > 0
        ? Optional.of(found)
        : Optional.empty();
  }

  /** Returns a new image, or the same one if its stains cannot be told. */
  @Override
  public RgbImage apply(RgbImage image) {
    return of(image)
        .map(
            found ->
                from(found)
                    .apply(new RgbImage(image.width(), image.height(), image.pixels().clone())))
        .orElse(image);
  }

  /**
   * Redraws images that have the given stains, in place. The change is linear in density, so each
   * new channel is a product of three looked-up factors.
   */
  UnaryOperator<RgbImage> from(Macenko found) {
    double[] toHaematoxylin = unmixer(found.haematoxylin, found.eosin);
    double[] toEosin = unmixer(found.eosin, found.haematoxylin);
    float[] factors = new float[9 * 256];
    for (int channel = 0; channel < 3; channel++) {
      double[] weights =
          combine(
              toHaematoxylin,
              haematoxylin[channel] * mostHaematoxylin / found.mostHaematoxylin,
              toEosin,
              eosin[channel] * mostEosin / found.mostEosin);
      for (int i = 0; i < 3 * 256; i++) {
        factors[3 * i + channel] =
            (float) (Math.cbrt(LIGHT) * Math.exp(-weights[i / 256] * DENSITY[i % 256]));
      }
    }
    return image -> {
      multiply(image.pixels(), factors);
      return image;
    };
  }

  private static void multiply(byte[] rgb, float[] factors) {
    for (int at = 0; at < rgb.length; at += 3) {
      int red = 3 * (rgb[at] & 0xff);
      int green = 3 * (256 + (rgb[at + 1] & 0xff));
      int blue = 3 * (512 + (rgb[at + 2] & 0xff));
      for (int channel = 0; channel < 3; channel++) {
        rgb[at + channel] =
            (byte)
                Math.min(
                    255,
                    (int)
                        (factors[red + channel]
                            * factors[green + channel]
                            * factors[blue + channel]));
      }
    }
  }

  private static double[] density(byte[] rgb, int pixel) {
    return new double[] {
      DENSITY[rgb[3 * pixel] & 0xff],
      DENSITY[rgb[3 * pixel + 1] & 0xff],
      DENSITY[rgb[3 * pixel + 2] & 0xff]
    };
  }

  /** The covariance's two leading eigenvectors, the first pointing towards more stain. */
  private static double[][] principalPlane(double[][] densities) {
    double[] mean = new double[3];
    double[][] covariance = new double[3][3];
    for (double[] density : densities) {
      for (int i = 0; i < 9; i++) {
        covariance[i / 3][i % 3] += density[i / 3] * density[i % 3] / densities.length;
        mean[i % 3] += density[i % 3] / (3 * densities.length);
      }
    }
    for (int i = 0; i < 9; i++) {
      covariance[i / 3][i % 3] -= mean[i / 3] * mean[i % 3];
    }
    double[] first = leadingEigenvector(covariance, new double[] {1, 1, 1}, new double[3]);
    double[] second = leadingEigenvector(covariance, new double[] {1, -0.6, -0.3}, first);
    return new double[][] {dot(first, mean) < 0 ? combine(first, -1, first, 0) : first, second};
  }

  /** Power iteration, kept at right angles to {@code excluded}. */
  private static double[] leadingEigenvector(double[][] matrix, double[] start, double[] excluded) {
    double[] vector = start;
    for (int step = 0; step < 200; step++) {
      double[] next = {dot(matrix[0], vector), dot(matrix[1], vector), dot(matrix[2], vector)};
      next = combine(next, 1, excluded, -dot(next, excluded));
      vector = combine(next, 1 / Math.sqrt(dot(next, next)), next, 0);
    }
    return vector;
  }

  private static double[] direction(double[][] plane, double angle) {
    return combine(plane[0], Math.cos(angle), plane[1], Math.sin(angle));
  }

  /**
   * The vector whose product with a density is the least-squares concentration of {@code stain}.
   */
  private static double[] unmixer(double[] stain, double[] other) {
    double cosine = dot(stain, other);
    return combine(stain, 1 / (1 - cosine * cosine), other, -cosine / (1 - cosine * cosine));
  }

  private static double strongest(byte[] rgb, double[] unmixer) {
    return Statistics.quantile(
        IntStream.range(0, rgb.length / 3)
            .mapToDouble(pixel -> dot(density(rgb, pixel), unmixer))
            .toArray(),
        1 - OUTLIER_SHARE);
  }

  private static double dot(double[] one, double[] other) {
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2];
  }

  private static double[] combine(double[] one, double weight, double[] other, double otherWeight) {
    return new double[] {
      one[0] * weight + other[0] * otherWeight,
      one[1] * weight + other[1] * otherWeight,
      one[2] * weight + other[2] * otherWeight
    };
  }
}
