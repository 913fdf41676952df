package org.slipstream.simulate.chance;

import java.util.SplittableRandom;
import org.slipstream.core.Internal;

/**
 * A stream of random draws, named by a seed, a purpose and a number. Streams are independent, so
 * what one part of a simulation draws never moves another part.
 */
@Internal
public final class Chance {
  private static final double POISSON_STEP = 200;

  private final SplittableRandom random;

  public Chance(long seed, String purpose, long number) {
    long state = scramble(seed);
    for (int i = 0; i < purpose.length(); i++) {
      state = scramble(state ^ purpose.charAt(i));
    }
    random = new SplittableRandom(scramble(state ^ scramble(number)));
  }

  private static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }

  public long bits() {
    return random.nextLong();
  }

  public boolean happens(double probability) {
    return random.nextDouble() < probability;
  }

  /** Both limits can occur. */
  public int between(int lowest, int highest) {
    return random.nextInt(lowest, highest + 1);
  }

  public double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  public double normal(double mean, double deviation) {
    return mean + deviation * random.nextGaussian();
  }

  /** A log-normal multiplier whose mean is 1. */
  public double factor(double logDeviation) {
    return StrictMath.exp(normal(-logDeviation * logDeviation / 2, logDeviation));
  }

  public int poisson(double mean) {
    int count = 0;
    // In steps, because exp(-mean) underflows for large means.
    for (double left = mean; left > 0; left -= POISSON_STEP) {
      double limit = StrictMath.exp(-Math.min(left, POISSON_STEP));
      for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
        count++;
      }
    }
    return count;
  }
}
