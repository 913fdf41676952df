package org.slipstream.learn.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.slipstream.core.Internal;
import org.slipstream.learn.metrics.Confusion;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.metrics.Softmax;
import org.slipstream.learn.metrics.Statistic;

/** A measure of validation outputs by which epochs and settings are compared. */
public enum Monitor {
  LOSS,
  AUROC,
  C_INDEX,
  ACCURACY,
  F1;

  /** Higher is better; later entries settle ties. An undefined measure leaves it to the loss. */
  @Internal
  public double[] merit(Task task, double loss, double[][] outputs, List<Target> targets) {
    DoubleStream measures =
        statistics(task, outputs, targets).stream()
            .mapToDouble(statistic -> statistic.ofAll(outputs.length))
            .filter(Double::isFinite);
    return DoubleStream.concat(measures, DoubleStream.of(-loss)).toArray();
  }

  private List<Statistic> statistics(Task task, double[][] outputs, List<Target> targets) {
    return switch (this) {
      case LOSS -> List.of();
      case AUROC -> List.of(auroc(outputs, targets));
      case C_INDEX ->
          List.of(
              Target.followUp(targets)
                  .concordance(
                      Arrays.stream(outputs).mapToDouble(row -> task.scores(row)[0]).toArray()));
      case ACCURACY -> List.of(confusion(outputs, targets).accuracy());
      case F1 -> {
        Confusion confusion = confusion(outputs, targets);
        yield List.of(confusion.f1(), confusion.balancedAccuracy(), auroc(outputs, targets));
      }
    };
  }

  private static Statistic auroc(double[][] outputs, List<Target> targets) {
    double[][] probabilities = Arrays.stream(outputs).map(Softmax::of).toArray(double[][]::new);
    return Ranking.overClasses(probabilities, Target.labels(targets), Ranking::auroc);
  }

  private static Confusion confusion(double[][] outputs, List<Target> targets) {
    int[] calls = Arrays.stream(outputs).mapToInt(Order::ofLargest).toArray();
    return new Confusion(Target.labels(targets), calls, outputs[0].length);
  }
}
