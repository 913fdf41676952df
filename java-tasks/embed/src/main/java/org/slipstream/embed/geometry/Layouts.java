package org.slipstream.embed.geometry;

/** Arithmetic on the flat coordinate arrays of layouts in progress. */
final class Layouts {
  private Layouts() {}

  /** Between the points whose coordinates start at two offsets. */
  static double squaredDistance(double[] positions, int first, int second, int dimensions) {
    double squared = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double gap = positions[first + axis] - positions[second + axis];
      squared += gap * gap;
    }
    return squared;
  }
}
