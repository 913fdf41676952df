package org.slipstream.embed.network;

import java.util.Random;
import org.slipstream.slide.RgbImage;

/**
 * A made-up H&amp;E tile: blobs of haematoxylin on mottled eosin. Eight-bit layers learn from it
 * which of their channels run high. It is the same everywhere, so features never depend on a slide.
 */
final class CalibrationTile {
  private static final int[] CELLS = {4, 14, 32, 100};
  private static final double[] STRENGTHS = {0.9, 0.8, 0.9, 0.5};
  private static final double[] HAEMATOXYLIN = {0.65, 0.70, 0.29};
  private static final double[] EOSIN = {0.22, 0.99, 0.31};
  private static final double BACKGROUND = 242;

  private CalibrationTile() {}

  static RgbImage of(int side) {
    Random random = new Random(1);
    double[] nuclei = noise(side, random);
    double[] stroma = noise(side, random);
    RgbImage tile = RgbImage.black(side, side);
    for (int i = 0; i < side * side; i++) {
      double haematoxylin = 0.5 * Math.max(0, Math.min(1.6, nuclei[i] - 0.4));
      double eosin = Math.max(0, 0.22 + 0.15 * stroma[i]);
      for (int channel = 0; channel < RgbImage.CHANNELS; channel++) {
        double density = haematoxylin * HAEMATOXYLIN[channel] + eosin * EOSIN[channel];
        tile.pixels()[i * RgbImage.CHANNELS + channel] =
            (byte) (int) (BACKGROUND * StrictMath.pow(10, -density));
      }
    }
    return tile;
  }

  /** Random values on grids of several sizes, interpolated and summed. */
  private static double[] noise(int side, Random random) {
    double[] sum = new double[side * side];
    for (int octave = 0; octave < CELLS.length; octave++) {
      int knots = CELLS[octave] + 1;
      double[] grid = new double[knots * knots];
      for (int i = 0; i < grid.length; i++) {
        grid[i] = STRENGTHS[octave] * random.nextGaussian();
      }
      for (int i = 0; i < sum.length; i++) {
        double x = (double) (i % side) * CELLS[octave] / side;
        double y = (double) (i / side) * CELLS[octave] / side;
        int at = (int) y * knots + (int) x;
        double above = grid[at] + (grid[at + 1] - grid[at]) * (x - (int) x);
        double below = grid[at + knots] + (grid[at + knots + 1] - grid[at + knots]) * (x - (int) x);
        sum[i] += above + (below - above) * (y - (int) y);
      }
    }
    return sum;
  }
}
