package org.slipstream.learn.metrics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;

/** How well scores put the positive patients first. */
public final class Ranking {
  private final List<int[]> ties;
  private final IntPredicate positive;
  private final int patients;

  public Ranking(double[] scores, IntPredicate positive) {
    this.ties = Order.tiesDescending(scores);
    this.positive = positive;
    this.patients = scores.length;
  }

  /** For two classes, the measure of the second; for more, its mean over each against the rest. */
  public static Statistic overClasses(
      double[][] scores, int[] labels, Function<Ranking, Statistic> measure) {
    int classes = scores[0].length;
    return Statistic.mean(
        IntStream.range(classes == 2 ? 1 : 0, classes)
            .mapToObj(
                label ->
                    new Ranking(Vectors.column(scores, label), patient -> labels[patient] == label))
            .map(measure)
            .toList());
  }

  /** Ties count one half. */
  public Statistic auroc() {
    return counts -> {
      double positives = 0;
      double negatives = 0;
      double rightPairs = 0;
      for (int[] tie : ties) {
        int tiedPositives = count(tie, counts, true);
        int tiedNegatives = count(tie, counts, false);
        rightPairs += tiedNegatives * (positives + tiedPositives / 2.0);
        positives += tiedPositives;
        negatives += tiedNegatives;
      }
      return rightPairs / (positives * negatives);
    };
  }

  /** Average precision: the area under the precision-recall steps. */
  public Statistic auprc() {
    return counts -> {
      double positives = 0;
      double negatives = 0;
      double area = 0;
      for (int[] tie : ties) {
        int tiedPositives = count(tie, counts, true);
        positives += tiedPositives;
        negatives += count(tie, counts, false);
        area += tiedPositives == 0 ? 0 : tiedPositives * positives / (positives + negatives);
      }
      return negatives == 0 ? Double.NaN : area / positives;
    };
  }

  /** Mann and Whitney's z: how many standard errors the AUROC lies above that of chance. */
  public double standardErrorsAboveChance() {
    double positives = IntStream.range(0, patients).filter(positive).count();
    double chanceVariance = (patients + 1) / (12 * positives * (patients - positives));
    return (auroc().ofAll(patients) - 0.5) / Math.sqrt(chanceVariance);
  }

  /**
   * The same when patients are compared only within their stratum (van Elteren 1960); 0 if no
   * stratum has both kinds.
   */
  @Internal
  public double standardErrorsAboveChanceWithin(int[] strata) {
    double excess = 0;
    double variance = 0;
    for (int stratum : Arrays.stream(strata).distinct().toArray()) {
      int[] members = Arrays.stream(strata).map(own -> own == stratum ? 1 : 0).toArray();
      double size = Arrays.stream(members).sum();
      double positives = IntStream.range(0, patients).filter(positive).map(i -> members[i]).sum();
      double weight = positives * (size - positives) / (size + 1);
      if (weight > 0) {
        excess += weight * (auroc().of(members) - 0.5);
        variance += weight / 12;
      }
    }
    return variance == 0 ? 0 : excess / Math.sqrt(variance);
  }

  private int count(int[] tie, int[] counts, boolean positives) {
    int count = 0;
    for (int patient : tie) {
      count += positive.test(patient) == positives ? counts[patient] : 0;
    }
    return count;
  }
}
