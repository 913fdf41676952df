package org.slipstream.simulate.slides;

import org.slipstream.simulate.chance.Chance;

/** Random values from 0 to 1 that change smoothly over a picture. */
final class SmoothField {
  private final int cellWidth;
  private final int cellHeight;
  private final float[][] knots;

  /** Values about a cell apart are independent. */
  SmoothField(int width, int height, int cellWidth, int cellHeight, Chance chance) {
    this.cellWidth = cellWidth;
    this.cellHeight = cellHeight;
    knots = new float[height / cellHeight + 2][width / cellWidth + 2];
    for (float[] row : knots) {
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) chance.uniform(0, 1);
      }
    }
  }

  /** Fills {@code values} with one row of pixels. */
  void row(int y, float[] values) {
    float[] above = knots[y / cellHeight];
    float[] below = knots[y / cellHeight + 1];
    float down = eased((float) (y % cellHeight) / cellHeight);
    float step = 1f / cellWidth;
    for (int cell = 0; cell * cellWidth < values.length; cell++) {
      float left = above[cell] + down * (below[cell] - above[cell]);
      float right = above[cell + 1] + down * (below[cell + 1] - above[cell + 1]);
      int first = cell * cellWidth;
      for (int i = 0; i < Math.min(cellWidth, values.length - first); i++) {
        values[first + i] = left + eased(i * step) * (right - left);
      }
    }
  }

  private static float eased(float share) {
    return share * share * (3 - 2 * share);
  }
}
