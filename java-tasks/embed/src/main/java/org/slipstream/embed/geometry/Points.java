package org.slipstream.embed.geometry;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points in a space of any dimension.
 *
 * @param values the coordinates, point after point; shared, not copied
 */
public record Points(int dimension, float[] values) {
  /** Joins one or more rows of equal length. */
  public static Points stack(List<float[]> rows) {
    FloatBuffer values = FloatBuffer.allocate(rows.size() * rows.get(0).length);
    rows.forEach(values::put);
    return new Points(rows.get(0).length, values.array());
  }

  public int count() {
    return values.length / dimension;
  }

  public float get(int point, int axis) {
    return values[point * dimension + axis];
  }

  public Points select(int... points) {
    float[] chosen = new float[points.length * dimension];
    for (int i = 0; i < points.length; i++) {
      System.arraycopy(values, points[i] * dimension, chosen, i * dimension, dimension);
    }
    return new Points(dimension, chosen);
  }

  /** Each point scaled to length 1; the origin stays where it is. */
  public Points unitLength() {
    float[] scaled = new float[values.length];
    for (int start = 0; start < values.length; start += dimension) {
      double squares = 0;
      for (int i = start; i < start + dimension; i++) {
        squares += (double) values[i] * values[i];
      }
      double factor = squares == 0 ? 0 : 1 / Math.sqrt(squares);
      for (int i = start; i < start + dimension; i++) {
        scaled[i] = (float) (values[i] * factor);
      }
    }
    return new Points(dimension, scaled);
  }

  /** Every point's coordinate on one axis. */
  public double[] axis(int axis) {
    return IntStream.range(0, count()).mapToDouble(point -> get(point, axis)).toArray();
  }

  /** The first axis on which a point has its largest coordinate. */
  public int largestAxis(int point) {
    return IntStream.range(0, dimension)
        .reduce(0, (best, axis) -> get(point, axis) > get(point, best) ? axis : best);
  }

  public Points mean() {
    double[] means = new double[dimension];
    Arrays.setAll(means, axis -> Arrays.stream(axis(axis)).sum() / count());
    return of(dimension, means);
  }

  /** A row for each of these points, with its dot product with each of the others. */
  public Points dot(Points others) {
    int width = others.count();
    double[] products = new double[count() * width];
    for (int i = 0; i < products.length; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        products[i] += (double) get(i / width, axis) * others.get(i % width, axis);
      }
    }
    return of(width, products);
  }

  /** The first axes only, with zeros for any that these points lack. */
  Points firstAxes(int axes) {
    float[] kept = new float[count() * axes];
    for (int point = 0; point < count(); point++) {
      System.arraycopy(values, point * dimension, kept, point * axes, Math.min(axes, dimension));
    }
    return new Points(axes, kept);
  }

  public double[] toDoubles() {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
  }

  static Points of(int dimension, double[] values) {
    float[] narrowed = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      narrowed[i] = (float) values[i];
    }
    return new Points(dimension, narrowed);
  }

  NDArray toTensor(NDManager manager) {
    return manager.create(values, new Shape(count(), dimension));
  }
}
