package org.slipstream.learn.mimsi;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.MsiStatus;

/**
 * Calls a case from the scores of repeated samplings of its reads.
 *
 * @param fewestLoci with fewer covered loci, a case is indeterminate whatever its score
 */
public record MimsiCaller(Evaluator evaluator, long seed, double confidence, int fewestLoci) {
  private static final int SAMPLINGS = 10;
  private static final double THRESHOLD = 0.5;

  /** Loci with fewer reads than the model takes are left out. */
  public MimsiCall call(List<ReadVector> vectors) {
    int coverage = evaluator.network().shape().coverage();
    String model = String.valueOf(evaluator.network().file().getFileName());
    List<ReadVector> covered = vectors.stream().filter(v -> v.isCovered(coverage)).toList();
    int loci = covered.size();
    List<String> warnings = new ArrayList<>();
    boolean tooFew = loci < Math.max(1, fewestLoci);
    if (tooFew) {
      warnings.add(
          "too few loci have %d spanning reads in both tumour and normal: %d, where a call needs %d"
              .formatted(coverage, loci, fewestLoci));
    }
    if (loci == 0) {
      return new MimsiCall(
          MsiStatus.INDETERMINATE,
          null,
          null,
          null,
          confidence,
          List.of(),
          loci,
          coverage,
          model,
          warnings);
    }
    List<Double> scores = evaluator.scores(covered, SAMPLINGS, seed);
    Interval interval = Interval.of(scores, confidence);
    if (interval.status() == MsiStatus.INDETERMINATE) {
      warnings.add("the confidence interval holds " + THRESHOLD);
    }
    return new MimsiCall(
        tooFew ? MsiStatus.INDETERMINATE : interval.status(),
        interval.mean(),
        interval.low(),
        interval.high(),
        confidence,
        scores,
        loci,
        coverage,
        model,
        warnings);
  }

  /** Student's interval of a mean, clipped to probabilities. */
  record Interval(double mean, double low, double high) {
    static Interval of(List<Double> scores, double confidence) {
      int count = scores.size();
      double mean = scores.stream().mapToDouble(score -> score).sum() / count;
      double squares = scores.stream().mapToDouble(score -> (score - mean) * (score - mean)).sum();
      double t = new TDistribution(count - 1).inverseCumulativeProbability((1 + confidence) / 2);
      double margin = t * Math.sqrt(squares / (count - 1) / count);
      return new Interval(mean, Math.max(0, mean - margin), Math.min(1, mean + margin));
    }

    MsiStatus status() {
      if (high <= THRESHOLD) {
        return MsiStatus.MSS;
      }
      return low >= THRESHOLD ? MsiStatus.MSI : MsiStatus.INDETERMINATE;
    }
  }
}
