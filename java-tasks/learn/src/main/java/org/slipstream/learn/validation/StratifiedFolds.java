package org.slipstream.learn.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Deals items into folds so that groups stay whole and every stratum is spread evenly. */
public final class StratifiedFolds {
  private StratifiedFolds() {}

  /** Each fold's items, in their given order. Folds beyond the number of groups stay empty. */
  public static <T> List<List<T>> deal(
      List<T> items, Function<T, String> group, ToIntFunction<T> stratum, int folds, long seed) {
    int strata = items.stream().mapToInt(stratum).max().orElse(0) + 1;
    int[] totals = new int[strata];
    Map<String, int[]> groups = new TreeMap<>();
    for (T item : items) {
      totals[stratum.applyAsInt(item)]++;
      groups
          .computeIfAbsent(group.apply(item), unused -> new int[strata])[
          stratum.applyAsInt(item)]++;
    }
    List<Map.Entry<String, int[]>> order = new ArrayList<>(groups.entrySet());
    Collections.shuffle(order, new Random(new SplittableRandom(seed).nextLong()));
    order.sort(Comparator.comparingInt(entry -> -Arrays.stream(entry.getValue()).sum()));
    int[][] held = new int[folds][strata];
    Map<String, Integer> foldOf = new HashMap<>();
    for (Map.Entry<String, int[]> entry : order) {
      int[] counts = entry.getValue();
      int fold =
          IntStream.range(0, folds)
              .boxed()
              .min(
                  Comparator.comparingDouble((Integer f) -> crowding(held[f], counts, totals))
                      .thenComparingInt(f -> Arrays.stream(held[f]).sum()))
              .orElseThrow();
      Arrays.setAll(held[fold], s -> held[fold][s] + counts[s]);
      foldOf.put(entry.getKey(), fold);
    }
    List<List<T>> dealt = new ArrayList<>();
    IntStream.range(0, folds).forEach(unused -> dealt.add(new ArrayList<>()));
    items.forEach(item -> dealt.get(foldOf.getOrDefault(group.apply(item), 0)).add(item));
    return dealt;
  }

  /** How much a group would add to the sum of squares of a fold's shares of the strata. */
  private static double crowding(int[] held, int[] added, int[] totals) {
    double sum = 0;
    for (int s = 0; s < totals.length; s++) {
      sum += added[s] == 0 ? 0 : (double) held[s] * added[s] / totals[s] / totals[s];
    }
    return sum;
  }
}
