package org.slipstream.simulate;

/**
 * A named stream of random draws.
 *
 * @deprecated the simulator's own; it forwards to {@link org.slipstream.simulate.chance.Chance}
 */
@Deprecated
public final class Chance {
  private final org.slipstream.simulate.chance.Chance draws;

  public Chance(long seed, String purpose, long number) {
    draws = new org.slipstream.simulate.chance.Chance(seed, purpose, number);
  }

  public long bits() {
    return draws.bits();
  }

  public boolean happens(double probability) {
    return draws.happens(probability);
  }

  public int between(int lowest, int highest) {
    return draws.between(lowest, highest);
  }

  public double uniform(double low, double high) {
    return draws.uniform(low, high);
  }

  public double normal(double mean, double deviation) {
    return draws.normal(mean, deviation);
  }

  public double factor(double logDeviation) {
    return draws.factor(logDeviation);
  }

  public int poisson(double mean) {
    return draws.poisson(mean);
  }
}
