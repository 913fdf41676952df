package org.slipstream.slide.quality;

import org.slipstream.core.Ranges;

/**
 * The Fourier power of square images within a radius. Only those few frequencies are computed, in
 * loops that the JIT vectorises, which is faster than a whole FFT at tile sizes. Thread-safe.
 */
public final class LowFrequencies {
  private final int side;
  private final int half;
  private final double cutoff;
  private final int highest;
  private final double[][] cosines;
  private final double[][] sines;

  /** A cutoff of 1 is a radius of half the side. */
  public LowFrequencies(int side, double cutoff) {
    this.side = side;
    this.cutoff = Ranges.require("the FFT cutoff", cutoff, 0, 1.5);
    half = side / 2;
    highest = Math.min(half, (int) (cutoff * half) + 1);
    cosines = new double[highest + 1][foldedLength()];
    sines = new double[highest + 1][foldedLength()];
    for (int frequency = 0; frequency <= highest; frequency++) {
      for (int i = 0; i <= half; i++) {
        cosines[frequency][i] = Math.cos(2 * Math.PI * frequency * i / side);
        sines[frequency][i] = Math.sin(2 * Math.PI * frequency * i / side);
      }
    }
  }

  /** Positions 0 to half, padded with zero weights to a multiple of four. */
  private int foldedLength() {
    return (half + 4) / 4 * 4;
  }

  double power(double[][] image) {
    int count = highest + 1;
    double[][] down = transformColumns(image);
    double[][] turned = new double[side][2 * count];
    for (int k = 0; k < 2 * count; k++) {
      for (int x = 0; x < side; x++) {
        turned[x][k] = down[k][x];
      }
    }
    double[][] both = transformColumns(turned);
    double power = 0;
    for (int u = 0; u < count; u++) {
      for (int v = 0; v < count && isLow(u, v); v++) {
        // The four products give the power at (u, v) and (u, -v) together, and so at their mirrors.
        double squares =
            square(both[u][v])
                + square(both[u][count + v])
                + square(both[count + u][v])
                + square(both[count + u][count + v]);
        power += squares * copies(u) * copies(v);
      }
    }
    return power;
  }

  private boolean isLow(int u, int v) {
    return half == 0 || Math.sqrt(square((double) u / half) + square((double) v / half)) <= cutoff;
  }

  private int copies(int frequency) {
    return frequency == 0 || 2 * frequency == side ? 1 : 2;
  }

  private static double square(double value) {
    return value * value;
  }

  /** The cosine sums of every column for each frequency, followed by the sine sums. */
  private double[][] transformColumns(double[][] rows) {
    int width = rows[0].length;
    int count = highest + 1;
    double[][] out = new double[2 * count][width];
    double[][] even = new double[4][width];
    double[][] odd = new double[4][width];
    for (int first = 0; first <= half; first += 4) {
      for (int i = 0; i < 4 && first + i <= half; i++) {
        fold(rows, first + i, even[i], odd[i]);
      }
      for (int frequency = 0; frequency < count; frequency++) {
        accumulate(even, cosines[frequency], first, out[frequency]);
        accumulate(odd, sines[frequency], first, out[count + frequency]);
      }
    }
    return out;
  }

  /** A row and its mirror have the same cosine and opposite sines, which halves the work. */
  private void fold(double[][] rows, int index, double[] even, double[] odd) {
    double[] row = rows[index];
    double[] mirror = rows[(side - index) % side];
    double weight = copies(index) / 2.0;
    for (int x = 0; x < even.length; x++) {
      even[x] = (row[x] + mirror[x]) * weight;
      odd[x] = row[x] - mirror[x];
    }
  }

  private static void accumulate(double[][] rows, double[] weights, int first, double[] sums) {
    double[] row0 = rows[0];
    double[] row1 = rows[1];
    double[] row2 = rows[2];
    double[] row3 = rows[3];
    double weight0 = weights[first];
    double weight1 = weights[first + 1];
    double weight2 = weights[first + 2];
    double weight3 = weights[first + 3];
    for (int x = 0; x < sums.length; x++) {
      sums[x] += row0[x] * weight0 + row1[x] * weight1 + row2[x] * weight2 + row3[x] * weight3;
    }
  }
}
