package org.slipstream.embed.geometry;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The same number of nearest neighbours for each point, point after point. */
record Neighbours(int each, int[] indices, float[] squaredDistances) {
  private static final int BISECTIONS = 64;

  /** The positive scale at which a function that grows with it reaches a target. */
  static double solve(DoubleUnaryOperator growing, double target, double guess) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double scale = guess > 0 ? guess : 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double excess = growing.applyAsDouble(scale) - target;
      if (Math.abs(excess) < 1e-5) {
        break;
      }
      low = excess < 0 ? scale : low;
      high = excess < 0 ? high : scale;
      scale = Double.isInfinite(high) ? 2 * scale : (low + high) / 2;
    }
    return scale;
  }

  int points() {
    return indices.length / each;
  }

  double[] squaredDistancesOf(int point) {
    return IntStream.range(point * each, (point + 1) * each)
        .mapToDouble(i -> squaredDistances[i])
        .toArray();
  }

  /** Where {@code other} stands in {@link #indices} as a neighbour of {@code point}, or -1. */
  int positionOf(int point, int other) {
    for (int i = point * each; i < (point + 1) * each; i++) {
      if (indices[i] == other) {
        return i;
      }
    }
    return -1;
  }
}
