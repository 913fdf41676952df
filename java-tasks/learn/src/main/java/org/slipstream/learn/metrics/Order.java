package org.slipstream.learn.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts positions by their values. */
public final class Order {
  private Order() {}

  /** The positions from the smallest value to the largest; equal values keep their order. */
  public static int[] ascending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  public static int[] descending(double[] values) {
    return ascending(Arrays.stream(values).map(value -> -value).toArray());
  }

  /** Runs of positions with equal values, from the largest value down. */
  public static List<int[]> tiesDescending(double[] values) {
    int[] order = descending(values);
    List<int[]> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= order.length; end++) {
      if (end == order.length || values[order[end]] != values[order[start]]) {
        runs.add(Arrays.copyOfRange(order, start, end));
        start = end;
      }
    }
    return runs;
  }

  public static int ofLargest(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      largest = values[i] > values[largest] ? i : largest;
    }
    return largest;
  }
}
