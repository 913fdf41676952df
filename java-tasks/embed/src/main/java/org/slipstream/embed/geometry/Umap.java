package org.slipstream.embed.geometry;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.slipstream.core.Progress;

/**
 * UMAP (McInnes, Healy and Melville, 2018), started from the principal components. Its descent runs
 * on one thread, as the order of its steps decides the result.
 */
public final class Umap {
  private static final int SMALL_SET = 10_000;
  private static final int EPOCHS_FOR_SMALL_SETS = 500;
  private static final int EPOCHS_FOR_LARGE_SETS = 200;
  private static final int NEGATIVE_SAMPLES = 5;
  private static final double LONGEST_STEP = 4;
  private static final double START_DEVIATION = 2.5;

  private final double[] positions;
  private final int dimensions;
  private final UmapCurve curve;
  private final SplittableRandom random;

  private Umap(double[] positions, int dimensions, UmapCurve curve, long seed) {
    this.positions = positions;
    this.dimensions = dimensions;
    this.curve = curve;
    this.random = new SplittableRandom(seed);
  }

  /**
   * Lays out four or more points.
   *
   * @param neighbours the size of each point's neighbourhood, itself included
   * @param minimumDistance how tightly points may be packed, from 0 to 1
   */
  public static Points layOut(
      Pca points, int dimensions, int neighbours, double minimumDistance, long seed, int threads) {
    Graph graph =
        Graph.of(
            points.neighbours(neighbours - 1, threads),
            Umap::memberships,
            (there, back) -> there + back - there * back);
    double[] start = points.start(dimensions, START_DEVIATION, new Random(seed));
    Umap layout = new Umap(start, dimensions, UmapCurve.flatUpTo(minimumDistance), seed);
    int epochs =
        points.scores().count() <= SMALL_SET ? EPOCHS_FOR_SMALL_SETS : EPOCHS_FOR_LARGE_SETS;
    Progress progress = new Progress("UMAP", epochs, "epochs");
    for (int epoch = 0; epoch < epochs; epoch++) {
      for (int link = 0; link < graph.links(); link++) {
        // A link is due in the share of the epochs that its weight gives.
        double weight = graph.weights()[link];
        if ((int) (weight * (epoch + 1)) > (int) (weight * epoch)) {
          layout.follow(graph.from()[link], graph.to()[link], 1 - (double) epoch / epochs);
        }
      }
      progress.advance(1);
    }
    return Points.of(dimensions, layout.positions);
  }

  /** The nearest distinct point has weight 1, and the weights sum to log2 of the neighbourhood. */
  static double[] memberships(double[] squaredDistances) {
    double[] distances = Arrays.stream(squaredDistances).map(Math::sqrt).toArray();
    double nearest = Arrays.stream(distances).filter(gap -> gap > 0).findFirst().orElse(0);
    double mean = Arrays.stream(distances).average().orElseThrow();
    double width =
        Neighbours.solve(
            tried -> decay(distances, nearest, tried).sum(),
            Math.log(distances.length + 1.0) / Math.log(2),
            mean);
    return decay(distances, nearest, Math.max(width, mean / 1000)).toArray();
  }

  private static DoubleStream decay(double[] distances, double nearest, double width) {
    return Arrays.stream(distances).map(gap -> Math.exp(Math.min(0, nearest - gap) / width));
  }

  private void follow(int point, int neighbour, double rate) {
    int at = point * dimensions;
    int to = neighbour * dimensions;
    double pull = curve.attraction(Layouts.squaredDistance(positions, at, to, dimensions));
    for (int axis = 0; axis < dimensions; axis++) {
      double step = rate * clipped(pull * (positions[at + axis] - positions[to + axis]));
      positions[at + axis] += step;
      positions[to + axis] -= step;
    }
    for (int sample = 0; sample < NEGATIVE_SAMPLES; sample++) {
      int other = random.nextInt(positions.length / dimensions) * dimensions;
      double push = curve.repulsion(Layouts.squaredDistance(positions, at, other, dimensions));
      for (int axis = 0; axis < dimensions; axis++) {
        positions[at + axis] +=
            rate * clipped(push * (positions[at + axis] - positions[other + axis]));
      }
    }
  }

  private static double clipped(double step) {
    return step > LONGEST_STEP ? LONGEST_STEP : step < -LONGEST_STEP ? -LONGEST_STEP : step;
  }
}
