package org.slipstream.learn.validation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.metrics.Statistic;
import org.slipstream.learn.survival.CoxRegression;
import org.slipstream.learn.survival.Ties;

/** Simple predictors that a model has to beat, fitted on the same training patients. */
final class Baselines {
  private static final double COX_PENALTY = 10;

  private final double meanLogTiles;
  private final double[] directions;
  private final @Nullable CoxRegression cox;

  Baselines(Dataset data, List<Patient> training) {
    double[] logTiles = training.stream().mapToDouble(Baselines::logTiles).toArray();
    List<Target> targets = Patient.targets(training);
    meanLogTiles = Arrays.stream(logTiles).sum() / logTiles.length;
    directions = new double[Math.max(1, data.classes().size())];
    for (int c = 0; c < directions.length; c++) {
      int label = c;
      Statistic agreement =
          data.task().isSurvival()
              ? Target.followUp(targets).concordance(logTiles)
              : new Ranking(logTiles, i -> targets.get(i).label() == label).auroc();
      double value = agreement.ofAll(logTiles.length);
      directions[c] = value > 0.5 ? 1 : value < 0.5 ? -1 : 0;
    }
    cox =
        data.task().isSurvival()
            ? new CoxRegression(
                training.stream().map(Baselines::meanFeatures).toArray(double[][]::new),
                Target.followUp(targets),
                Ties.BRESLOW,
                COX_PENALTY)
            : null;
  }

  /**
   * Scores from the number of tiles alone, in whichever direction the training patients suggest.
   */
  double[] tileCountScores(Patient patient) {
    double excess = logTiles(patient) - meanLogTiles;
    return Arrays.stream(directions).map(direction -> direction * excess).toArray();
  }

  /** The risk under a ridge Cox model of mean features; 0 in classification. */
  double coxRisk(Patient patient) {
    return cox == null ? 0 : cox.risk(meanFeatures(patient));
  }

  private static double logTiles(Patient patient) {
    return Math.log(patient.bag().size());
  }

  private static double[] meanFeatures(Patient patient) {
    float[] mean = patient.bag().moments().mean();
    return IntStream.range(0, mean.length).mapToDouble(j -> mean[j]).toArray();
  }
}
