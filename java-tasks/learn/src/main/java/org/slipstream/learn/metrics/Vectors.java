package org.slipstream.learn.metrics;

import java.util.Arrays;
import java.util.List;
import org.slipstream.core.Internal;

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

  @Internal
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  /** Adds {@code factor} times {@code values} to {@code target}. */
  @Internal
  public static void add(double[] target, double factor, double[] values) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * values[j];
    }
  }

  /** A new vector: {@code a} plus {@code factor} times {@code b}. */
  @Internal
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = a.clone();
    add(sum, factor, b);
    return sum;
  }

  @Internal
  public static double[] times(double factor, double[] values) {
    return plus(new double[values.length], factor, values);
  }

  @Internal
  public static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int j = 0; j < values.length; j++) {
      floats[j] = (float) values[j];
    }
    return floats;
  }

  @Internal
  public static double[] doubles(float[] values) {
    double[] doubles = new double[values.length];
    Arrays.setAll(doubles, j -> values[j]);
    return doubles;
  }
}
