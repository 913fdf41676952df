package org.slipstream.learn.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.fit.Runner;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.linear.LinearModel;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.sites.Centre;
import org.slipstream.learn.sites.Origin;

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

  private final Map<String, Origin> origins;

  /** Meets each new patient alone. */
  public Predictor(SlideModel model, Workers workers) {
    this(model, workers, Map.of());
  }

  /** Knows where some patients come from. */
  @Internal
  public Predictor(SlideModel model, Workers workers, Map<String, Origin> origins) {
    this.model = model;
    this.workers = workers;
    this.origins = origins;
  }

  public Prediction predict(String patient, Bag bag) {
    Origin origin = originOf(patient, bag);
    List<double[]> values =
        model.foldsFor(patient).stream()
            .map(
                fold ->
                    valuesOfCorrected(
                            model.task(), fold, List.of(fold.corrected(bag, origin)), workers)
                        .get(0))
            .toList();
    return prediction(patient, bag, values);
  }

  /** One fold's calibrated values for each bag, met alone. */
  public static List<double[]> values(
      Task task, FoldModel fold, List<Instances> bags, Workers workers) {
    return valuesOfCorrected(
        task,
        fold,
        bags.stream()
            .map(own -> own instanceof Bag bag ? fold.corrected(bag, Origin.UNKNOWN) : own)
            .toList(),
        workers);
  }

  /** The same for bags that are {@linkplain FoldModel#corrected corrected} already. */
  @Internal
  public static List<double[]> valuesOfCorrected(
      Task task, FoldModel fold, List<Instances> bags, Workers workers) {
    Runner<Instances> runner = new Runner<>(fold.network(), workers);
    List<double[][]> outputs =
        workers.map(fold.members(), weights -> runner.outputs(weights, bags));
    List<double[]> values = new ArrayList<>();
    for (Instances instances : bags) {
      List<double[]> own = outputs.stream().map(member -> member[values.size()]).toList();
      values.add(
          instances instanceof Bag bag
              ? fold.calibrated(task, own, bag)
              : fold.calibrated(task, own));
    }
    return values;
  }

  public Reading read(String patient, Bag bag) {
    List<double[]> values = new ArrayList<>();
    List<double[]> attention = new ArrayList<>();
    List<double[]> tileScores = new ArrayList<>();
    for (FoldModel fold : model.foldsFor(patient)) {
      Bag corrected = corrected(fold, patient, bag);
      List<MilNetwork.Reading> members =
          workers.map(fold.members(), weights -> read(fold, weights, corrected));
      members.forEach(member -> attention.add(member.attention()));
      values.add(
          fold.calibrated(
              model.task(), members.stream().map(MilNetwork.Reading::outputs).toList(), corrected));
      tileScores.add(tileScores(fold, members, corrected));
    }
    double[] scores = Vectors.mean(tileScores);
    if (model.classes().size() == 2) {
      Adaptation.Tuning tuning = model.tuningFor(patient, originOf(patient, bag));
      Arrays.setAll(scores, tile -> tuning.apply(new double[] {1 - scores[tile], scores[tile]})[1]);
    }
    return new Reading(
        prediction(patient, bag, values),
        attention.isEmpty()
            ? DoubleStream.generate(() -> 1.0 / bag.size()).limit(bag.size()).toArray()
            : Vectors.mean(attention),
        scores);
  }

  /** A patient's bag as a fold's networks take it. */
  @Internal
  public Bag corrected(FoldModel fold, String patient, Bag bag) {
    return fold.corrected(bag, originOf(patient, bag));
  }

  private Origin originOf(String patient, Bag bag) {
    Origin given = origins.get(patient);
    if (given != null) {
      return given;
    }
    return model.knows(patient, null)
        ? model.originOfKnown(patient)
        : model.originOfNew(Origin.nameOf(null, bag), null);
  }

  /** At an adapted hospital, a slide is judged by how it differs from the others there. */
  private Prediction prediction(String patient, Bag bag, List<double[]> foldValues) {
    List<FoldModel> folds = model.foldsFor(patient);
    Origin origin = originOf(patient, bag);
    Centre centre = origin.adapted() ? origin.centre() : null;
    Bag judged = bag;
    if (centre != null) {
      double[] training =
          Vectors.mean(folds.stream().map(fold -> Vectors.doubles(fold.scaler().mean())).toList());
      judged =
          bag.less(
              slide -> Vectors.floats(Vectors.plus(Vectors.doubles(centre.mean()), -1, training)));
    }
    Adaptation.Tuning tuning = model.tuningFor(patient, origin);
    return Prediction.of(
        judged, folds, List.of(tuning.apply(Vectors.mean(foldValues))), tuning.cutoffs());
  }

  /** What one network of a fold makes of a bag. */
  public MilNetwork.Reading read(FoldModel fold, float[] weights, Bag bag) {
    try (Pass pass = Pass.inference(workers.device(), weights)) {
      return fold.network().read(pass, bag);
    }
  }

  private double[] tileScores(FoldModel fold, List<MilNetwork.Reading> members, Bag bag) {
    LinearModel linear = fold.linear();
    double[][] linearOutputs = linear == null ? null : linear.tileOutputs(bag);
    double[] scores = new double[bag.size()];
    Arrays.setAll(
        scores,
        tile -> {
          List<double[]> outputs =
              members.stream().map(member -> member.tileOutputs()[tile]).toList();
          double[] values =
              fold.calibration()
                  .apply(
                      fold.scores(
                          model.task(),
                          outputs,
                          linearOutputs == null ? null : linearOutputs[tile]));
          return values[values.length - 1];
        });
    return scores;
  }
}
