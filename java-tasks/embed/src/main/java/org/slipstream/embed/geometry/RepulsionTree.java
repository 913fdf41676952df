package org.slipstream.embed.geometry;

import java.util.stream.IntStream;

/** Sums t-SNE's repulsion in n log n steps, by taking a far group of points as one (Barnes-Hut). */
final class RepulsionTree {
  /** A group counts as one point when its side is under half its distance. */
  private static final double SQUARED_ANGLE = 0.25;

  /** A node is its centre of mass (three numbers), its mass and its longest side squared. */
  private static final int NODE_SIZE = 5;

  private final double[] positions;
  private final int dimensions;
  private final int[] order;
  private final double[] nodes;

  /** Nodes are in depth-first order; this is the first one after each node's descendants. */
  private final int[] after;

  private int nodeCount;

  RepulsionTree(double[] positions, int dimensions) {
    this.positions = positions;
    this.dimensions = dimensions;
    order = IntStream.range(0, positions.length / dimensions).toArray();
    after = new int[2 * order.length];
    nodes = new double[after.length * NODE_SIZE];
    build(0, order.length);
  }

  /** The point at a place in an order that keeps near points together, which caches like. */
  int pointAt(int place) {
    return order[place];
  }

  /** Writes the unnormalised force on a point, and returns its similarity to all other points. */
  double repel(int point, double[] forces) {
    double x = coordinate(point, 0);
    double y = coordinate(point, 1);
    double z = coordinate(point, 2);
    double forceX = 0;
    double forceY = 0;
    double forceZ = 0;
    double similarity = 0;
    int node = 0;
    while (node < nodeCount) {
      int at = node * NODE_SIZE;
      double dx = x - nodes[at];
      double dy = y - nodes[at + 1];
      double dz = z - nodes[at + 2];
      double squared = dx * dx + dy * dy + dz * dz;
      if (nodes[at + 4] > SQUARED_ANGLE * squared) {
        node++;
        continue;
      }
      double kernel = 1 / (1 + squared);
      double weight = nodes[at + 3] * kernel;
      similarity += weight;
      forceX += weight * kernel * dx;
      forceY += weight * kernel * dy;
      forceZ += weight * kernel * dz;
      node = after[node];
    }
    forces[point * dimensions] = forceX;
    forces[point * dimensions + 1] = forceY;
    if (dimensions == 3) {
      forces[point * dimensions + 2] = forceZ;
    }
    // The point met itself, at a similarity of 1.
    return similarity - 1;
  }

  private double coordinate(int point, int axis) {
    return axis < dimensions ? positions[point * dimensions + axis] : 0;
  }

  private void build(int from, int to) {
    int node = nodeCount++;
    int widestAxis = 0;
    double widest = 0;
    double middle = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      double sum = 0;
      for (int i = from; i < to; i++) {
        double value = coordinate(order[i], axis);
        low = value < low ? value : low;
        high = value > high ? value : high;
        sum += value;
      }
      nodes[node * NODE_SIZE + axis] = sum / (to - from);
      if (high - low > widest) {
        widest = high - low;
        widestAxis = axis;
        middle = (low + high) / 2;
      }
    }
    nodes[node * NODE_SIZE + 3] = to - from;
    int split = widest == 0 ? from : partition(from, to, widestAxis, middle);
    if (split > from && split < to) {
      nodes[node * NODE_SIZE + 4] = widest * widest;
      build(from, split);
      build(split, to);
    }
    after[node] = nodeCount;
  }

  private int partition(int from, int to, int axis, double middle) {
    int split = from;
    for (int i = from; i < to; i++) {
      int point = order[i];
      if (coordinate(point, axis) < middle) {
        order[i] = order[split];
        order[split++] = point;
      }
    }
    return split;
  }
}
