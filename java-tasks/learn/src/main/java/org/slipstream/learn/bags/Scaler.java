package org.slipstream.learn.bags;

import java.util.Arrays;
import java.util.List;

/**
 * Standardises features as the training bags suggest, each bag counting once.
 *
 * @param scale the inverse of the standard deviation; 0 for a feature that was constant
 */
public record Scaler(float[] mean, float[] scale) {
  /** Spread below this share of a feature's mean is rounding error. */
  private static final double ROUNDING = 1e-6;

  private static final double SMALLEST_DEVIATION = 1e-15;

  public static Scaler fit(List<Bag> bags) {
    Moments moments =
        Moments.pooled(bags.stream().map(Bag::moments).toList(), own -> own, own -> 1);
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
}
