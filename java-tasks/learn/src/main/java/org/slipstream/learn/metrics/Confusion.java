package org.slipstream.learn.metrics;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Measures of calls against labels. With two classes, the second is the positive one. */
public record Confusion(int[] labels, int[] calls, int classes) {
  public Statistic accuracy() {
    return counts -> total(counts, i -> labels[i] == calls[i]) / total(counts, i -> true);
  }

  /** The mean recall of the classes; undefined unless at least two of them occur. */
  public Statistic balancedAccuracy() {
    return counts -> {
      double[] recalls =
          IntStream.range(0, classes)
              .mapToDouble(label -> hits(counts, label) / total(counts, i -> labels[i] == label))
              .filter(Double::isFinite)
              .toArray();
      return recalls.length < 2 ? Double.NaN : Arrays.stream(recalls).sum() / recalls.length;
    };
  }

  /** Of the positive class, or the mean over more than two classes. */
  public Statistic f1() {
    return Statistic.mean(
        IntStream.range(classes == 2 ? 1 : 0, classes).mapToObj(this::f1).toList());
  }

  private Statistic f1(int label) {
    return counts ->
        2
            * hits(counts, label)
            / (total(counts, i -> labels[i] == label) + total(counts, i -> calls[i] == label));
  }

  private double hits(int[] counts, int label) {
    return total(counts, i -> labels[i] == label && calls[i] == label);
  }

  private static double total(int[] counts, IntPredicate counted) {
    int total = 0;
    for (int i = 0; i < counts.length; i++) {
      total += counted.test(i) ? counts[i] : 0;
    }
    return total;
  }
}
