package org.slipstream.learn.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.metrics.Confusion;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.metrics.Quantiles;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.metrics.Statistic;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.model.Prediction;
import org.slipstream.learn.survival.FollowUp;
import org.slipstream.learn.survival.RiskGroups;

/** Measures predictions against the truth. */
final class Evaluation {
  /**
   * A one-sided p of 0.005. It is this strict because pooled folds vary more under chance than one
   * test set does, and because a model that passes goes on to make calls.
   */
  private static final double STANDARD_ERRORS_NEEDED = 2.576;

  /** Numbers of tiles within this ratio count as alike. */
  private static final double LIKE_TILE_COUNTS = 1.25;

  /** The names of the metrics that are counts, cutoffs or p-values. */
  static final String WITHOUT_INTERVAL =
      "(test_)?(patients|events|chance_.*|log_rank_p|.*_false_alarm_rate)";

  private final Dataset data;
  private final List<Scored> scored;
  private final List<Target> targets;
  private final long seed;

  Evaluation(Dataset data, List<Scored> scored, long seed) {
    this.data = data;
    this.scored = scored;
    this.targets = scored.stream().map(Scored::target).toList();
    this.seed = seed;
  }

  Map<String, Estimate> metrics() {
    Estimates estimates = new Estimates(scored.size(), seed).exact("patients", scored.size());
    if (data.task().isSurvival()) {
      addSurvival(estimates);
    } else {
      addClassification(estimates);
    }
    return estimates.share("unfamiliar_share", i -> true, i -> prediction(i).unfamiliar()).byName();
  }

  /** The C-index or the AUROC. */
  static Statistic ordering(Task task, double[][] values, List<Target> targets) {
    return task.isSurvival()
        ? Target.followUp(targets).concordance(Vectors.column(values, 0))
        : Ranking.overClasses(values, Target.labels(targets), Ranking::auroc);
  }

  Statistic ordering() {
    return ordering(data.task(), values(), targets);
  }

  boolean betterThanChance() {
    if (data.task().isSurvival()) {
      FollowUp followUp = Target.followUp(targets);
      double spread = Math.sqrt(StatUtils.variance(followUp.chanceConcordances(seed)));
      return followUp.concordance(scores()).ofAll(scored.size()) - 0.5
          >= STANDARD_ERRORS_NEEDED * spread;
    }
    int[] labels = Target.labels(targets);
    Statistic meanExcess =
        Ranking.overClasses(
            values(), labels, ranking -> unused -> ranking.standardErrorsAboveChance());
    return meanExcess.ofAll(scored.size()) >= STANDARD_ERRORS_NEEDED && !restsOnTileCounts();
  }

  /**
   * Whether the number of tiles tells the classes apart, and the model no longer does among
   * patients with like numbers. So it is when ink hides tissue, or one class is mostly biopsies.
   */
  boolean restsOnTileCounts() {
    if (!data.isBinary()) {
      return false;
    }
    int[] labels = Target.labels(targets);
    double[] tiles = scored.stream().mapToDouble(own -> own.patient().bag().size()).toArray();
    int[] strata =
        Arrays.stream(tiles)
            .mapToInt(count -> (int) (Math.log(count) / Math.log(LIKE_TILE_COUNTS)))
            .toArray();
    return Math.abs(new Ranking(tiles, i -> labels[i] == 1).standardErrorsAboveChance())
            >= STANDARD_ERRORS_NEEDED
        && new Ranking(scores(), i -> labels[i] == 1).standardErrorsAboveChanceWithin(strata)
            < STANDARD_ERRORS_NEEDED;
  }

  RiskGroups riskGroups(int count) {
    return new RiskGroups(Target.followUp(targets), calls(), count);
  }

  private void addClassification(Estimates estimates) {
    int[] labels = Target.labels(targets);
    int[] calls = calls();
    Confusion confusion = new Confusion(labels, calls, data.classes().size());
    estimates
        .score("accuracy", confusion.accuracy(), labels)
        .score("auroc", Ranking.overClasses(values(), labels, Ranking::auroc), labels)
        .score("auprc", Ranking.overClasses(values(), labels, Ranking::auprc), labels)
        .score("f1", confusion.f1(), labels)
        .score("balanced_accuracy", confusion.balancedAccuracy(), labels)
        .score(
            "tile_count_auroc",
            Ranking.overClasses(tileCountScores(), labels, Ranking::auroc),
            labels);
    if (!data.isBinary()) {
      for (String name : data.classes()) {
        int label = data.classes().indexOf(name);
        estimates.share("called_share_" + name, i -> true, i -> calls[i] == label);
      }
      return;
    }
    double[] errors = scores();
    Arrays.setAll(errors, i -> Math.pow(errors[i] - labels[i], 2));
    estimates
        .bootstrap(
            "brier",
            counts ->
                IntStream.range(0, counts.length).mapToDouble(i -> counts[i] * errors[i]).sum()
                    / counts.length)
        .share("sensitivity", i -> labels[i] == 1, i -> calls[i] == 1)
        .share("specificity", i -> labels[i] == 0, i -> calls[i] == 0)
        .share("rule_out_sensitivity", i -> labels[i] == 1, i -> !prediction(i).ruledOut())
        .share("spared_share", i -> true, i -> prediction(i).ruledOut());
  }

  private void addSurvival(Estimates estimates) {
    FollowUp followUp = Target.followUp(targets);
    double[] chance = followUp.chanceConcordances(seed);
    estimates
        .exact("events", followUp.eventTimes().length)
        .bootstrap("c_index", followUp.concordance(scores()))
        .bootstrap(
            "cox_baseline_c_index",
            followUp.concordance(scored.stream().mapToDouble(Scored::coxRisk).toArray()))
        .bootstrap("tile_count_c_index", followUp.concordance(Vectors.column(tileCountScores(), 0)))
        .exact("chance_c_index_95", Quantiles.of(chance, 0.95))
        .exact("chance_c_index_99", Quantiles.of(chance, 0.99))
        .exact("log_rank_p", riskGroups(Arrays.stream(calls()).max().orElse(0) + 1).logRankP());
  }

  private Prediction prediction(int patient) {
    return scored.get(patient).prediction();
  }

  private double[][] values() {
    return scored.stream().map(own -> own.prediction().values()).toArray(double[][]::new);
  }

  private double[][] tileCountScores() {
    return scored.stream().map(Scored::tileCountScores).toArray(double[][]::new);
  }

  private double[] scores() {
    return scored.stream().mapToDouble(own -> own.prediction().score()).toArray();
  }

  private int[] calls() {
    return scored.stream().mapToInt(own -> own.prediction().call()).toArray();
  }
}
