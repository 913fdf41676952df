package org.slipstream.learn.sites;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.Internal;
import org.slipstream.learn.metrics.Vectors;

/**
 * Shortens vectors along the few directions in which some rows vary most.
 *
 * @param directions orthonormal
 * @param removed the share that is taken away along each
 */
@Internal
public record Damping(List<float[]> directions, double[] removed) {
  static final Damping NONE = new Damping(List.of(), new double[0]);

  private static final int MOST_DIRECTIONS = 32;
  private static final int MOST_ROWS = 500;
  private static final int ROUNDS = 5;
  private static final double NEGLIGIBLE = 1e-9;

  /** A direction in which the rows' mean square is v is shortened by √(1 + strength × v). */
  static Damping of(List<double[]> all, double strength) {
    int step = (all.size() + MOST_ROWS - 1) / MOST_ROWS;
    List<double[]> rows =
        IntStream.range(0, all.size()).filter(i -> i % step == 0).mapToObj(all::get).toList();
    int width = rows.get(0).length;
    Random random = new Random(0);
    List<double[]> basis =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(width).toArray())
            .limit(Math.min(MOST_DIRECTIONS, Math.min(width, rows.size())))
            .toList();
    for (int round = 0; round < ROUNDS; round++) {
      basis = orthonormal(basis.stream().map(direction -> stretched(direction, rows)).toList());
    }
    return new Damping(
        basis.stream().map(Vectors::floats).toList(),
        basis.stream()
            .mapToDouble(
                direction ->
                    1
                        - 1
                            / Math.sqrt(
                                1 + strength * Vectors.dot(direction, stretched(direction, rows))))
            .toArray());
  }

  double[] apply(double[] vector) {
    double[] damped = vector.clone();
    for (int i = 0; i < removed.length; i++) {
      double[] direction = Vectors.doubles(directions.get(i));
      Vectors.add(damped, -removed[i] * Vectors.dot(direction, vector), direction);
    }
    return damped;
  }

  /** The product with the rows' second moments. */
  private static double[] stretched(double[] direction, List<double[]> rows) {
    double[] sum = new double[direction.length];
    rows.forEach(row -> Vectors.add(sum, Vectors.dot(row, direction) / rows.size(), row));
    return sum;
  }

  private static List<double[]> orthonormal(List<double[]> vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double before = Math.sqrt(Vectors.dot(vector, vector));
      basis.forEach(earlier -> Vectors.add(vector, -Vectors.dot(earlier, vector), earlier));
      double length = Math.sqrt(Vectors.dot(vector, vector));
      if (length > NEGLIGIBLE * (1 + before)) {
        basis.add(Vectors.times(1 / length, vector));
      }
    }
    return basis;
  }
}
