package org.slipstream.learn.fit;

import java.util.Arrays;
import java.util.List;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.survival.PartialLikelihood;
import org.slipstream.learn.survival.Ties;

/** The negative log partial likelihood within a batch, with Breslow's ties, per patient. */
final class CoxLoss implements Loss {
  @Override
  public Value evaluate(double[][] outputs, List<Target> targets) {
    double[] risks = Vectors.column(outputs, 0);
    PartialLikelihood likelihood =
        new PartialLikelihood(Target.followUp(targets), Ties.BRESLOW, risks);
    return new Value(
        -likelihood.logLikelihood() / risks.length,
        Arrays.stream(likelihood.gradient())
            .mapToObj(slope -> new double[] {-slope / risks.length})
            .toArray(double[][]::new));
  }

  @Override
  public boolean comparesExamples() {
    return true;
  }
}
