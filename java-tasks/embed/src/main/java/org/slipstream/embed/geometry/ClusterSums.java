package org.slipstream.embed.geometry;

import java.util.Arrays;

/** The sum of each cluster's points. Only points that change cluster are added up again. */
final class ClusterSums {
  private final Points points;
  private final double[] sums;
  private final int[] sizes;
  private final int[] members;

  ClusterSums(Points points, int clusters) {
    this.points = points;
    sums = new double[clusters * points.dimension()];
    sizes = new int[clusters];
    members = new int[points.count()];
    Arrays.fill(members, -1);
  }

  /** The clusters' means; a cluster that has lost all its points keeps its previous centre. */
  Points meansUnder(int[] clusters, Points previous) {
    for (int point = 0; point < clusters.length; point++) {
      if (members[point] != clusters[point]) {
        if (members[point] >= 0) {
          add(point, members[point], -1);
        }
        add(point, clusters[point], 1);
        members[point] = clusters[point];
      }
    }
    double[] means = previous.toDoubles();
    for (int i = 0; i < means.length; i++) {
      int size = sizes[i / points.dimension()];
      means[i] = size == 0 ? means[i] : sums[i] / size;
    }
    return Points.of(points.dimension(), means);
  }

  private void add(int point, int cluster, int sign) {
    sizes[cluster] += sign;
    for (int axis = 0; axis < points.dimension(); axis++) {
      sums[cluster * points.dimension() + axis] += sign * points.get(point, axis);
    }
  }
}
