package org.slipstream.msi.validate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.call.Method;

/**
 * One method's record on the known samples. An indeterminate call counts against sensitivity and
 * specificity, so that a method cannot look good by declining.
 *
 * @param suggestedThreshold NaN unless scores of both kinds of sample suggest one
 */
record MethodSummary(
    Method method,
    Rate sensitivity,
    Rate specificity,
    Rate noCalls,
    int falseMsi,
    int falseMss,
    double threshold,
    double suggestedThreshold) {
  private static final double LOWEST_THRESHOLD = 1;
  private static final double HIGHEST_THRESHOLD = 90;

  static MethodSummary of(Method method, double threshold, List<SampleResult> results) {
    List<SampleResult> msi = results.stream().filter(each -> each.sample().isMsi()).toList();
    List<SampleResult> mss = results.stream().filter(each -> !each.sample().isMsi()).toList();
    Predicate<SampleResult> calledMsi = each -> each.status(method) == MsiStatus.MSI;
    Predicate<SampleResult> calledMss = each -> each.status(method) == MsiStatus.MSS;
    return new MethodSummary(
        method,
        Rate.of(msi, calledMsi),
        Rate.of(mss, calledMss),
        Rate.of(results, calledMsi.or(calledMss).negate()),
        Rate.of(mss, calledMsi).hits(),
        Rate.of(msi, calledMss).hits(),
        threshold,
        suggest(scores(msi, method), scores(mss, method)));
  }

  static double[] scores(List<SampleResult> results, Method method) {
    return results.stream()
        .mapToDouble(each -> each.score(method))
        .filter(Double::isFinite)
        .toArray();
  }

  /** The middle of the widest gap between scores that gives the best Youden's index. */
  static double suggest(double[] msi, double[] mss) {
    double[] all =
        DoubleStream.concat(Arrays.stream(msi), Arrays.stream(mss)).sorted().distinct().toArray();
    double best = Double.NaN;
    long bestIndex = 0;
    double widest = 0;
    for (int i = 1; i < all.length; i++) {
      double cut = (all[i - 1] + all[i]) / 2;
      long index = above(msi, cut) * mss.length - above(mss, cut) * msi.length;
      if (index > bestIndex || index > 0 && index == bestIndex && all[i] - all[i - 1] > widest) {
        best = cut;
        bestIndex = index;
        widest = all[i] - all[i - 1];
      }
    }
    return Math.max(LOWEST_THRESHOLD, Math.min(HIGHEST_THRESHOLD, best));
  }

  private static long above(double[] scores, double cut) {
    return Arrays.stream(scores).filter(score -> score > cut).count();
  }
}
