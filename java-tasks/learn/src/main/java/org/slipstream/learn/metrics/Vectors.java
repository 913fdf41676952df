package org.slipstream.learn.metrics;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on rows of numbers. */
public final class Vectors {
  private Vectors() {}

  public static double[] mean(List<double[]> rows) {
    double[] mean = new double[rows.get(0).length];
    for (double[] row : rows) {
      Arrays.setAll(mean, j -> mean[j] + row[j] / rows.size());
    }
    return mean;
  }

  public static double[] column(double[][] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
  }
}
