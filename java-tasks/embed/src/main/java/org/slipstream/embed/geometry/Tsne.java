package org.slipstream.embed.geometry;

import java.util.Arrays;
import java.util.Random;
import org.slipstream.core.Progress;
import org.slipstream.core.work.Workers;

/** Barnes-Hut t-SNE (van der Maaten, 2014), started from the principal components. */
public final class Tsne {
  private static final int ROUNDS = 750;
  private static final int EXAGGERATED_ROUNDS = 250;
  private static final double EXAGGERATION = 12;
  private static final double LEAST_RATE = 50;
  private static final int BLOCK_POINTS = 512;

  private final Graph affinities;
  private final int dimensions;
  private final int count;
  private final int threads;
  private final double[] positions;
  private final double[] velocities;
  private final double[] gains;

  private Tsne(Graph affinities, double[] positions, int dimensions, int threads) {
    this.affinities = affinities;
    this.positions = positions;
    this.dimensions = dimensions;
    this.threads = threads;
    count = positions.length / dimensions;
    velocities = new double[positions.length];
    gains = new double[positions.length];
    Arrays.fill(gains, 1);
  }

  /**
   * Lays out four or more points in 2 or 3 dimensions.
   *
   * @param perplexity the effective number of neighbours; at most a third of the points are used
   */
  public static Points layOut(
      Pca points, int dimensions, double perplexity, long seed, int threads) {
    int count = points.scores().count();
    double usable = Math.min(perplexity, (count - 1) / 3.0);
    Graph affinities =
        Graph.of(
            points.neighbours((int) Math.round(3 * usable), threads),
            distances -> probabilities(distances, usable),
            (there, back) -> (there + back) / (2 * count));
    Tsne layout =
        new Tsne(affinities, points.start(dimensions, 1e-4, new Random(seed)), dimensions, threads);
    Progress progress = new Progress("t-SNE", ROUNDS, "rounds");
    for (int round = 0; round < ROUNDS; round++) {
      boolean early = round < EXAGGERATED_ROUNDS;
      layout.descend(early ? EXAGGERATION : 1, early ? 0.5 : 0.8);
      progress.advance(1);
    }
    return Points.of(dimensions, layout.positions);
  }

  /** A Gaussian over the neighbours, as wide as gives this perplexity. */
  static double[] probabilities(double[] squaredDistances, double perplexity) {
    double width =
        Neighbours.solve(
            tried -> entropy(gaussian(squaredDistances, tried)),
            Math.log(perplexity),
            squaredDistances[squaredDistances.length - 1] - squaredDistances[0]);
    return gaussian(squaredDistances, width);
  }

  private static double[] gaussian(double[] squaredDistances, double width) {
    double[] weights = new double[squaredDistances.length];
    double total = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.exp((squaredDistances[0] - squaredDistances[i]) / width);
      total += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
    return weights;
  }

  private static double entropy(double[] probabilities) {
    double entropy = 0;
    for (double probability : probabilities) {
      entropy -= probability > 0 ? probability * Math.log(probability) : 0;
    }
    return entropy;
  }

  private void descend(double exaggeration, double momentum) {
    double[] attraction = attraction();
    double[] repulsion = new double[positions.length];
    double similarity = repel(repulsion);
    double rate = Math.max(count / EXAGGERATION / 4, LEAST_RATE);
    for (int i = 0; i < positions.length; i++) {
      double gradient = 4 * (exaggeration * attraction[i] - repulsion[i] / similarity);
      gains[i] = gradient * velocities[i] < 0 ? gains[i] + 0.2 : Math.max(0.01, gains[i] * 0.8);
      velocities[i] = momentum * velocities[i] - rate * gains[i] * gradient;
      positions[i] += velocities[i];
    }
  }

  private double[] attraction() {
    double[] forces = new double[positions.length];
    for (int link = 0; link < affinities.links(); link++) {
      int from = affinities.from()[link] * dimensions;
      int to = affinities.to()[link] * dimensions;
      if (from < to) {
        double squared = Layouts.squaredDistance(positions, from, to, dimensions);
        double strength = affinities.weights()[link] / (1 + squared);
        for (int axis = 0; axis < dimensions; axis++) {
          double force = strength * (positions[from + axis] - positions[to + axis]);
          forces[from + axis] += force;
          forces[to + axis] -= force;
        }
      }
    }
    return forces;
  }

  private double repel(double[] forces) {
    RepulsionTree tree = new RepulsionTree(positions, dimensions);
    double[] similarities = new double[(count + BLOCK_POINTS - 1) / BLOCK_POINTS];
    Workers.run(
        similarities.length,
        threads,
        block -> {
          double sum = 0;
          for (int i = block * BLOCK_POINTS; i < Math.min(count, (block + 1) * BLOCK_POINTS); i++) {
            sum += tree.repel(tree.pointAt(i), forces);
          }
          similarities[block] = sum;
        });
    return Arrays.stream(similarities).sum();
  }
}
