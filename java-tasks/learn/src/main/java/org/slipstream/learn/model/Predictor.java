package org.slipstream.learn.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.fit.Runner;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Workers;

/** Applies a saved model. Training patients are always predicted out of fold. Thread-safe. */
public final class Predictor {
  /**
   * A bag's prediction with its tiles' parts in it.
   *
   * @param attention each tile's weight; they sum to 1
   * @param tileScores the last class's probability, or the risk, were the tile the whole bag
   */
  public record Reading(Prediction prediction, double[] attention, double[] tileScores) {}

  private final SlideModel model;
  private final Workers workers;

  public Predictor(SlideModel model, Workers workers) {
    this.model = model;
    this.workers = workers;
  }

  public Prediction predict(String patient, Bag bag) {
    List<double[]> values =
        model.foldsFor(patient).stream()
            .map(fold -> values(model.task(), fold, List.of(bag), workers).get(0))
            .toList();
    return Prediction.of(bag, model.foldsFor(patient), values, model.cutoffsFor(patient));
  }

  /** One fold's calibrated values for each bag. */
  public static List<double[]> values(
      Task task, FoldModel fold, List<Instances> bags, Workers workers) {
    Runner<Instances> runner = new Runner<>(fold.network(), workers);
    List<double[][]> outputs =
        workers.map(fold.members(), weights -> runner.outputs(weights, bags));
    return IntStream.range(0, bags.size())
        .mapToObj(bag -> fold.calibrated(task, outputs.stream().map(own -> own[bag]).toList()))
        .toList();
  }

  public Reading read(String patient, Bag bag) {
    List<double[]> values = new ArrayList<>();
    List<double[]> attention = new ArrayList<>();
    List<double[]> tileScores = new ArrayList<>();
    for (FoldModel fold : model.foldsFor(patient)) {
      List<MilNetwork.Reading> members =
          workers.map(fold.members(), weights -> read(fold, weights, bag));
      members.forEach(member -> attention.add(member.attention()));
      values.add(
          fold.calibrated(
              model.task(), members.stream().map(MilNetwork.Reading::outputs).toList()));
      double[] scores = new double[bag.size()];
      Arrays.setAll(scores, tile -> tileScore(fold, members, tile));
      tileScores.add(scores);
    }
    return new Reading(
        Prediction.of(bag, model.foldsFor(patient), values, model.cutoffsFor(patient)),
        Vectors.mean(attention),
        Vectors.mean(tileScores));
  }

  /** What one network of a fold makes of a bag. */
  public MilNetwork.Reading read(FoldModel fold, float[] weights, Bag bag) {
    try (Pass pass = Pass.inference(workers.device(), weights)) {
      return fold.network().read(pass, bag);
    }
  }

  private double tileScore(FoldModel fold, List<MilNetwork.Reading> members, int tile) {
    double[] values =
        fold.calibrated(
            model.task(), members.stream().map(member -> member.tileOutputs()[tile]).toList());
    return values[values.length - 1];
  }
}
