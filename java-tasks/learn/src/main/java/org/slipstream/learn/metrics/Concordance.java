package org.slipstream.learn.metrics;

import java.util.List;

/**
 * Harrell's C-index in O(n log n). A pair counts when one patient had an event and the other was
 * followed longer, or was censored at the same time.
 */
public final class Concordance implements Statistic {
  private static final double TIED_RISK = 1e-8;

  private final List<int[]> latestFirst;
  private final boolean[] events;
  private final int[] rank;
  private final int[] clearlyBelow;
  private final int[] notAbove;

  public Concordance(double[] risks, double[] times, boolean[] events) {
    this.latestFirst = Order.tiesDescending(times);
    this.events = events;
    int[] order = Order.ascending(risks);
    rank = new int[order.length];
    clearlyBelow = new int[order.length];
    notAbove = new int[order.length];
    int low = 0;
    int high = 0;
    for (int place = 0; place < order.length; place++) {
      double risk = risks[order[place]];
      while (risks[order[low]] < risk - TIED_RISK) {
        low++;
      }
      while (high < order.length && risks[order[high]] <= risk + TIED_RISK) {
        high++;
      }
      rank[order[place]] = place;
      clearlyBelow[order[place]] = low;
      notAbove[order[place]] = high;
    }
  }

  @Override
  public double of(int[] counts) {
    // A Fenwick tree over risk ranks holds the patients who outlasted the present time.
    int[] outlasting = new int[rank.length + 1];
    double score = 0;
    double pairs = 0;
    for (int[] tie : latestFirst) {
      add(outlasting, tie, counts, false);
      for (int patient : tie) {
        if (events[patient]) {
          int below = sum(outlasting, clearlyBelow[patient]);
          score += counts[patient] * (below + sum(outlasting, notAbove[patient])) / 2.0;
          pairs += counts[patient] * (double) sum(outlasting, rank.length);
        }
      }
      add(outlasting, tie, counts, true);
    }
    return score / pairs;
  }

  private void add(int[] tree, int[] patients, int[] counts, boolean withEvent) {
    for (int patient : patients) {
      if (events[patient] == withEvent) {
        for (int node = rank[patient] + 1; node < tree.length; node += node & -node) {
          tree[node] += counts[patient];
        }
      }
    }
  }

  private static int sum(int[] tree, int lowestRanks) {
    int sum = 0;
    for (int node = lowestRanks; node > 0; node -= node & -node) {
      sum += tree[node];
    }
    return sum;
  }
}
