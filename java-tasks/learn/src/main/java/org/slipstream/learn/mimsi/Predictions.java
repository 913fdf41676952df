package org.slipstream.learn.mimsi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipstream.learn.metrics.Ranking;

/** The probability of MSI given to each of some labelled cases, and how good that was. */
public record Predictions(List<LabelledCase> cases, double[] probabilities) {
  private static final double THRESHOLD = 0.5;

  /** Scores one sampling of each case's reads. */
  public static Predictions of(Evaluator evaluator, List<LabelledCase> cases, long seed) {
    return new Predictions(
        cases,
        cases.stream()
            .mapToDouble(one -> evaluator.scores(one.vectors(), 1, seed).get(0))
            .toArray());
  }

  /** The mean binary cross-entropy. */
  public double loss() {
    return indices()
        .mapToDouble(i -> -Math.log(isMsi(i) ? probabilities[i] : 1 - probabilities[i]))
        .average()
        .orElse(Double.NaN);
  }

  /** The share of cases on the wrong side of 0.5. */
  public double error() {
    return (double) misclassified().size() / cases.size();
  }

  /** Positions among the cases. */
  public List<Integer> misclassified() {
    return indices().filter(i -> probabilities[i] >= THRESHOLD != isMsi(i)).boxed().toList();
  }

  public long count(boolean msi, boolean calledMsi) {
    return indices()
        .filter(i -> isMsi(i) == msi && probabilities[i] >= THRESHOLD == calledMsi)
        .count();
  }

  /** NaN unless both classes occur. */
  public double auroc() {
    return new Ranking(probabilities, this::isMsi).auroc().ofAll(cases.size());
  }

  /** The ROC curve's thresholds: infinity, then each distinct probability from the highest down. */
  public double[] thresholds() {
    DoubleStream descending =
        Arrays.stream(probabilities).map(p -> -p).distinct().sorted().map(p -> -p);
    return DoubleStream.concat(DoubleStream.of(Double.POSITIVE_INFINITY), descending).toArray();
  }

  /** At each threshold, the share of the MSI or of the MSS cases that are called MSI. */
  public double[] positiveRates(boolean msi) {
    double[] ofClass =
        indices().filter(i -> isMsi(i) == msi).mapToDouble(i -> probabilities[i]).toArray();
    return Arrays.stream(thresholds())
        .map(
            least ->
                (double) Arrays.stream(ofClass).filter(p -> p >= least).count() / ofClass.length)
        .toArray();
  }

  private IntStream indices() {
    return IntStream.range(0, cases.size());
  }

  private boolean isMsi(int index) {
    return cases.get(index).isMsi();
  }
}
