package org.slipstream.learn.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.Prediction;
import org.slipstream.learn.nn.Workers;

/** What finished folds say of the patients whom they have not seen. */
final class Scoring {
  final Dataset data;
  final Protocol protocol;
  final FoldPlan plan;
  final List<FoldResult> results;
  private final List<Scored> outOfFold;
  private final Cutoffs cutoffs;
  private final List<Scored> tested;

  Scoring(
      Dataset data, Protocol protocol, FoldPlan plan, List<FoldResult> results, Workers workers) {
    this.data = data;
    this.protocol = protocol;
    this.plan = plan;
    this.results = results;
    outOfFold =
        workers.map(results, this::scoreHeldOut).stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(own -> own.patient().id()))
            .toList();
    cutoffs =
        outOfFold.isEmpty()
            ? results.get(0).model().cutoffs()
            : Cutoffs.fit(
                outOfFold.stream().map(own -> own.prediction().values()).toArray(double[][]::new),
                outOfFold.stream().map(Scored::target).toList(),
                protocol.aims());
    tested = score(plan.test(), 0, results, cutoffs, pool());
  }

  /** In the order of their names. */
  List<Scored> outOfFold() {
    return outOfFold;
  }

  List<Scored> tested() {
    return tested;
  }

  /** For new patients. */
  Cutoffs cutoffs() {
    return cutoffs;
  }

  /** The patients behind the main figures: out of fold or, with a single fold, the test split. */
  List<Scored> headline() {
    return outOfFold.isEmpty() ? tested : outOfFold;
  }

  Evaluation evaluate(List<Scored> scored) {
    return new Evaluation(data, scored, protocol.seed());
  }

  List<Patient> pool() {
    FoldPlan.Split first = plan.folds().get(0);
    return Stream.concat(first.training().stream(), first.heldOut().stream()).toList();
  }

  private List<Scored> scoreHeldOut(FoldResult result) {
    FoldPlan.Split split = plan.folds().get(result.number() - 1);
    return score(
        split.heldOut(),
        result.number(),
        List.of(result),
        result.model().cutoffs(),
        split.training());
  }

  private List<Scored> score(
      List<Patient> patients,
      int fold,
      List<FoldResult> by,
      Cutoffs cutoffs,
      List<Patient> training) {
    if (patients.isEmpty()) {
      return List.of();
    }
    Baselines baselines = new Baselines(data, training);
    List<FoldModel> models = by.stream().map(FoldResult::model).toList();
    List<Scored> scored = new ArrayList<>();
    for (Patient patient : patients) {
      List<double[]> values = by.stream().map(result -> result.valuesOf(patient)).toList();
      scored.add(
          new Scored(
              patient,
              fold,
              Prediction.of(patient.bag(), models, values, cutoffs),
              baselines.tileCountScores(patient),
              baselines.coxRisk(patient)));
    }
    return scored;
  }
}
