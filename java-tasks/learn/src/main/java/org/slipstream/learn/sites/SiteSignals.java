package org.slipstream.learn.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.metrics.Statistic;
import org.slipstream.learn.metrics.Vectors;

/** How much the features and the labels each say of the hospital. */
@Internal
public final class SiteSignals {
  private static final int PARTS = 5;

  private SiteSignals() {}

  /**
   * The mean AUROC of telling each hospital from the rest by the nearest mean of uncorrected
   * features. No patient is part of a mean that they are compared with.
   */
  public static Statistic siteFromFeatures(List<Member> members) {
    Scaler scaler = Scaler.ofMeans(Member.bags(members));
    List<double[]> rows =
        members.stream().map(own -> scaler.apply(own.bag().moments().mean())).toList();
    List<Statistic> each = new ArrayList<>();
    Member.byOrigin(members)
        .forEach(
            (name, own) -> {
              int others = members.size() - own.size();
              if (Math.min(own.size(), others) >= SiteCorrection.SMALLEST_BATCH) {
                // The rows sum to zero, so the others' sum is the opposite of the hospital's.
                double[] sum = Vectors.times(own.size(), Member.mean(own, scaler));
                IntPredicate inside = i -> members.get(i).origin().equals(name);
                double[] scores = new double[rows.size()];
                Arrays.setAll(
                    scores,
                    i ->
                        inside.test(i)
                            ? squaredDistance(rows.get(i), Vectors.times(-1, sum), others)
                                - squaredDistance(
                                    rows.get(i), Vectors.plus(sum, -1, rows.get(i)), own.size() - 1)
                            : squaredDistance(
                                    rows.get(i),
                                    Vectors.plus(Vectors.times(-1, sum), -1, rows.get(i)),
                                    others - 1)
                                - squaredDistance(rows.get(i), sum, own.size()));
                each.add(new Ranking(scores, inside).auroc());
              }
            });
    return Statistic.mean(each);
  }

  private static double squaredDistance(double[] row, double[] sum, int count) {
    double[] difference = Vectors.plus(row, -1.0 / count, sum);
    return Vectors.dot(difference, difference);
  }

  /** The AUROC of each hospital's shares of the classes, counted without the patient's fifth. */
  public static Statistic labelFromSite(List<Member> members, int classes, long seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, members.size()).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    int[] labels = members.stream().mapToInt(own -> own.target().label()).toArray();
    order.sort(Comparator.comparingInt(i -> labels[i]));
    double[][] scores = new double[labels.length][];
    for (int part = 0; part < PARTS; part++) {
      Map<String, double[]> counts = new HashMap<>();
      double[] prior = new double[classes];
      for (int place = 0; place < order.size(); place++) {
        int patient = order.get(place);
        prior[labels[patient]] += 1.0 / labels.length;
        if (place % PARTS != part) {
          counts
              .computeIfAbsent(members.get(patient).origin(), unused -> new double[classes])[
              labels[patient]]++;
        }
      }
      for (int place = part; place < order.size(); place += PARTS) {
        double[] seen =
            Vectors.plus(
                counts.getOrDefault(members.get(order.get(place)).origin(), new double[classes]),
                1,
                prior);
        scores[order.get(place)] = Vectors.times(1 / StatUtils.sum(seen), seen);
      }
    }
    return Ranking.overClasses(scores, labels, Ranking::auroc);
  }
}
