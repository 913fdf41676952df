package org.slipstream.embed.geometry;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.InputException;

/** Lloyd's k-means from greedy k-means++ starts. Clusters count from 0, largest first. */
public record KMeans(Points centres) {
  private static final int STARTS = 4;
  private static final int MOST_ROUNDS = 300;
  private static final double LEAST_RELATIVE_GAIN = 1e-5;

  /** Each point's cluster, and its squared distance to that cluster's centre. */
  public record Assignment(int[] clusters, double[] squaredDistances) {
    static Assignment nearestIn(Points table) {
      Assignment nearest = new Assignment(new int[table.count()], new double[table.count()]);
      for (int point = 0; point < table.count(); point++) {
        int best = 0;
        for (int cluster = 1; cluster < table.dimension(); cluster++) {
          best = table.get(point, cluster) < table.get(point, best) ? cluster : best;
        }
        nearest.clusters[point] = best;
        nearest.squaredDistances[point] = table.get(point, best);
      }
      return nearest;
    }

    double inertia() {
      return Arrays.stream(squaredDistances).sum();
    }
  }

  private record Fit(Points centres, Assignment assignment) {}

  public static KMeans fit(Points points, int clusters, long seed, int threads) {
    requireDistinct(points, clusters);
    Random random = new Random(seed);
    try (Distances distances = new Distances(points, threads)) {
      Fit best =
          Stream.generate(
                  () -> refine(points, distances, start(points, distances, clusters, random)))
              .limit(STARTS)
              .min(Comparator.comparingDouble(fit -> fit.assignment.inertia()))
              .orElseThrow();
      int[] sizes = new int[clusters];
      Arrays.stream(best.assignment.clusters).forEach(cluster -> sizes[cluster]++);
      int[] bySize =
          IntStream.range(0, clusters)
              .boxed()
              .sorted(Comparator.comparingInt(cluster -> -sizes[cluster]))
              .mapToInt(Integer::intValue)
              .toArray();
      return new KMeans(best.centres.select(bySize));
    }
  }

  public Assignment assign(Points points, int threads) {
    try (Distances distances = new Distances(points, threads)) {
      return Assignment.nearestIn(distances.to(centres));
    }
  }

  private static void requireDistinct(Points points, int clusters) {
    long distinct =
        IntStream.range(0, points.count())
            .mapToObj(point -> FloatBuffer.wrap(points.select(point).values()))
            .distinct()
            .limit(clusters)
            .count();
    if (distinct < clusters) {
      throw new InputException(
          clusters + " clusters need as many different tiles, but there are only " + distinct);
    }
  }

  /** Draws a few far points for each new centre, and keeps the one that helps most. */
  private static Points start(Points points, Distances distances, int clusters, Random random) {
    int[] chosen = new int[clusters];
    chosen[0] = random.nextInt(points.count());
    double[] gaps = distances.to(points.select(chosen[0])).toDoubles();
    int trials = 2 + (int) Math.log(clusters);
    for (int cluster = 1; cluster < clusters; cluster++) {
      double[] before = gaps.clone();
      int[] candidates = IntStream.range(0, trials).map(unused -> draw(before, random)).toArray();
      Points table = distances.to(points.select(candidates));
      double least = Double.POSITIVE_INFINITY;
      for (int trial = 0; trial < trials; trial++) {
        double[] after = new double[before.length];
        for (int point = 0; point < after.length; point++) {
          after[point] = Math.min(before[point], table.get(point, trial));
        }
        double total = Arrays.stream(after).sum();
        if (total < least) {
          least = total;
          gaps = after;
          chosen[cluster] = candidates[trial];
        }
      }
    }
    return points.select(chosen);
  }

  private static int draw(double[] weights, Random random) {
    double rest = random.nextDouble() * Arrays.stream(weights).sum();
    int index = 0;
    while (index < weights.length - 1 && rest >= weights[index]) {
      rest -= weights[index++];
    }
    return index;
  }

  private static Fit refine(Points points, Distances distances, Points start) {
    ClusterSums sums = new ClusterSums(points, start.count());
    Fit fit = new Fit(start, Assignment.nearestIn(distances.to(start)));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double before = fit.assignment.inertia();
      Points centres = sums.meansUnder(fit.assignment.clusters, fit.centres);
      fit = new Fit(centres, Assignment.nearestIn(distances.to(centres)));
      if (before - fit.assignment.inertia() <= LEAST_RELATIVE_GAIN * before) {
        break;
      }
    }
    return fit;
  }
}
