package org.slipstream.learn.bags;

import java.util.Arrays;
import java.util.List;
import org.slipstream.core.Internal;

/**
 * Standardises features as the training bags suggest, each bag counting once.
 *
 * @param scale the inverse of the standard deviation; 0 for a feature that was constant
 */
public record Scaler(float[] mean, float[] scale) {
  /** Spread below this share of a feature's mean is rounding error. */
  private static final double ROUNDING = 1e-6;

  private static final double SMALLEST_DEVIATION = 1e-15;
  private static final double LARGEST = 6;

  public static Scaler fit(List<Bag> bags) {
    return of(Moments.pooled(bags.stream().map(Bag::moments).toList(), own -> own, own -> 1));
  }

  /** By the spread between the bags' means, leaving out that within them. */
  @Internal
  public static Scaler ofMeans(List<Bag> bags) {
    float[] none = new float[bags.get(0).moments().mean().length];
    return of(Moments.pooled(bags, bag -> new Moments(bag.moments().mean(), none), bag -> 1));
  }

  private static Scaler of(Moments moments) {
    float[] scale = new float[moments.mean().length];
    for (int j = 0; j < scale.length; j++) {
      double deviation = Math.sqrt(moments.variance()[j]);
      double floor = Math.max(SMALLEST_DEVIATION, ROUNDING * Math.abs(moments.mean()[j]));
      scale[j] = deviation > floor ? (float) (1 / deviation) : 0;
    }
    return new Scaler(moments.mean(), scale);
  }

  public double[] apply(float[] features) {
    double[] scaled = new double[features.length];
    Arrays.setAll(scaled, j -> ((double) features[j] - mean[j]) * scale[j]);
    return scaled;
  }

  /** Within six standard deviations, so that one freak value decides nothing. */
  @Internal
  public double[] clipped(float[] features) {
    double[] scaled = apply(features);
    Arrays.setAll(scaled, j -> Math.max(-LARGEST, Math.min(LARGEST, scaled[j])));
    return scaled;
  }

  /** A standardised difference in the features' own units. */
  @Internal
  public float[] unscaled(double[] difference) {
    float[] raw = new float[difference.length];
    for (int j = 0; j < raw.length; j++) {
      raw[j] = scale[j] == 0 ? 0 : (float) (difference[j] / scale[j]);
    }
    return raw;
  }
}
