package org.slipstream.embed.geometry;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Weighted links between points; each is listed once in either direction. */
record Graph(int[] from, int[] to, double[] weights) {

  /**
   * Links all neighbours.
   *
   * @param weigh turns a point's squared distances to its neighbours into their weights
   * @param combine joins the weights that two points give each other, 0 for no neighbour
   */
  static Graph of(
      Neighbours neighbours, UnaryOperator<double[]> weigh, DoubleBinaryOperator combine) {
    double[] directed =
        IntStream.range(0, neighbours.points())
            .mapToObj(point -> weigh.apply(neighbours.squaredDistancesOf(point)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int i = 0; i < directed.length; i++) {
      int point = i / neighbours.each();
      int other = neighbours.indices()[i];
      int back = neighbours.positionOf(other, point);
      double weight = combine.applyAsDouble(directed[i], back < 0 ? 0 : directed[back]);
      from.add(point);
      to.add(other);
      weights.add(weight);
      if (back < 0) {
        from.add(other);
        to.add(point);
        weights.add(weight);
      }
    }
    return new Graph(from.build().toArray(), to.build().toArray(), weights.build().toArray());
  }

  int links() {
    return from.length;
  }
}
