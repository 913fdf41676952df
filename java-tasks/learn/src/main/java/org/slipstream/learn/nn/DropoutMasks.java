package org.slipstream.learn.nn;

import java.nio.FloatBuffer;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Builds dropout masks from random stretches of one long mask. That costs a memory copy, and unlike
 * LibTorch's shared generator it does not depend on what other threads draw.
 */
final class DropoutMasks {
  private static final int POOL = 1 << 16;
  private static final int STRETCH = 2039;
  private static final Map<Double, float[]> POOLS = new ConcurrentHashMap<>();

  private DropoutMasks() {}

  /** Each value is 0 with probability {@code rate}; the values' expectation is 1. */
  static void fill(FloatBuffer mask, double rate, SplittableRandom random) {
    float[] pool = POOLS.computeIfAbsent(rate, DropoutMasks::pool);
    while (mask.hasRemaining()) {
      mask.put(pool, random.nextInt(POOL), Math.min(STRETCH, mask.remaining()));
    }
  }

  private static float[] pool(double rate) {
    SplittableRandom random = new SplittableRandom(0);
    float[] pool = new float[POOL + STRETCH];
    for (int i = 0; i < pool.length; i++) {
      pool[i] = random.nextDouble() < rate ? 0 : (float) (1 / (1 - rate));
    }
    return pool;
  }
}
