package org.slipstream.simulate.slides;

import org.slipstream.simulate.chance.Chance;

/** One laboratory's dyes and lamp: turns amounts of dye into colour by the Beer-Lambert law. */
final class Stain {
  private static final double[] HAEMATOXYLIN = {0.65, 0.75, 0.29};
  private static final double[] EOSIN = {0.16, 0.90, 0.36};

  private final int[] colours = new int[256 * 256];

  Stain(Chance chance) {
    double haematoxylinStrength = chance.factor(0.12) / 105;
    double eosinStrength = chance.factor(0.15) / 150;
    for (int channel = 0; channel < 3; channel++) {
      double lamp = chance.uniform(242, 246);
      double[] throughHaematoxylin =
          transmission(HAEMATOXYLIN[channel] * haematoxylinStrength * chance.factor(0.05));
      double[] throughEosin = transmission(EOSIN[channel] * eosinStrength * chance.factor(0.05));
      for (int i = 0; i < colours.length; i++) {
        int level = (int) (lamp * throughHaematoxylin[i >> 8] * throughEosin[i & 0xff]);
        colours[i] = colours[i] << 8 | level;
      }
    }
  }

  private static double[] transmission(double absorbance) {
    double[] shares = new double[256];
    for (int amount = 0; amount < shares.length; amount++) {
      shares[amount] = StrictMath.exp(-absorbance * amount);
    }
    return shares;
  }

  int colour(int haematoxylin, int eosin) {
    return colours[haematoxylin << 8 | eosin];
  }
}
