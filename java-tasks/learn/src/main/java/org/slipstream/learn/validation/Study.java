package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.ModelsFolder;
import org.slipstream.learn.model.Prediction;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.survival.SurvivalCurves;

/** The finished folds as one model, with its predictions and metrics on unseen patients. */
public final class Study {
  private final Dataset data;
  private final Protocol protocol;
  private final FoldPlan plan;
  private final List<FoldResult> results;
  private final List<Scored> outOfFold;
  private final List<Scored> tested;
  private final SlideModel model;

  Study(Dataset data, Protocol protocol, FoldPlan plan, List<FoldResult> results, Workers workers) {
    this.data = data;
    this.protocol = protocol;
    this.plan = plan;
    this.results = results;
    outOfFold =
        workers.map(results, this::scoreHeldOut).stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(own -> own.patient().id()))
            .toList();
    Cutoffs cutoffs =
        outOfFold.isEmpty()
            ? results.get(0).model().cutoffs()
            : Cutoffs.fit(
                outOfFold.stream().map(own -> own.prediction().values()).toArray(double[][]::new),
                outOfFold.stream().map(Scored::target).toList(),
                protocol.aims());
    tested = score(plan.test(), 0, results, cutoffs, pool());
    Map<String, Integer> heldOutIn = new TreeMap<>();
    pool().forEach(patient -> heldOutIn.put(patient.id(), 0));
    outOfFold.forEach(own -> heldOutIn.put(own.patient().id(), own.fold()));
    model =
        new SlideModel(
            card(cutoffs, workers),
            data.task(),
            data.classes(),
            data.space(),
            results.stream().map(FoldResult::model).toList(),
            cutoffs,
            heldOutIn);
  }

  public SlideModel model() {
    return model;
  }

  /** Writes the model, its card and its tables. */
  public void write(Path folder) {
    StudyTables tables = new StudyTables(folder);
    tables.metrics(model.card());
    tables.predictions(data, Stream.concat(outOfFold.stream(), tested.stream()).toList());
    tables.curves(results);
    if (protocol.candidates().size() > 1) {
      tables.trials(protocol, results);
    }
    if (data.task().isSurvival()) {
      SurvivalCurves.write(evaluate(headline()).riskGroups(protocol.aims().riskGroups()), folder);
    }
    model.write(ModelsFolder.model(folder));
    model.card().write(ModelsFolder.card(folder));
  }

  private List<Patient> pool() {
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

  /** The patients behind the main figures: out of fold or, with a single fold, the test split. */
  private List<Scored> headline() {
    return outOfFold.isEmpty() ? tested : outOfFold;
  }

  private Evaluation evaluate(List<Scored> scored) {
    return new Evaluation(data, scored, protocol.seed());
  }

  private ModelCard card(Cutoffs cutoffs, Workers workers) {
    Map<String, Estimate> metrics = new LinkedHashMap<>(evaluate(headline()).metrics());
    if (!outOfFold.isEmpty() && !tested.isEmpty()) {
      evaluate(tested).metrics().forEach((name, value) -> metrics.put("test_" + name, value));
    }
    boolean useful = evaluate(headline()).betterThanChance();
    return new ModelCard(
        true,
        useful
            ? ""
            : "The model is no better than chance on held-out patients, so it makes no calls.",
        results.get(0).model().settings().model(),
        data.space(),
        results.size(),
        protocol.seed(),
        useful,
        cutoffs.threshold(),
        cutoffs.ruleOut(),
        protocol.aims().sensitivity(),
        metrics,
        metricsBySite(workers),
        data.isBinary() ? headline().stream().map(Study::heldOut).toList() : List.of(),
        warnings(metrics, useful));
  }

  private static ModelCard.HeldOut heldOut(Scored own) {
    return new ModelCard.HeldOut(
        own.patient().id(), own.target().label() == 1, own.prediction().score(), own.fold());
  }

  private Map<String, Map<String, Estimate>> metricsBySite(Workers workers) {
    Map<String, List<Scored>> bySite = new TreeMap<>();
    for (Scored own : Stream.concat(outOfFold.stream(), tested.stream()).toList()) {
      if (own.patient().site() != null) {
        bySite.computeIfAbsent(own.patient().site(), unused -> new ArrayList<>()).add(own);
      }
    }
    Map<String, Map<String, Estimate>> metrics = new TreeMap<>();
    workers
        .map(
            List.copyOf(bySite.entrySet()),
            site -> Map.entry(site.getKey(), evaluate(site.getValue()).metrics()))
        .forEach(site -> metrics.put(site.getKey(), site.getValue()));
    return metrics;
  }

  private List<String> warnings(Map<String, Estimate> metrics, boolean useful) {
    List<String> warnings = new ArrayList<>(data.warnings());
    warnings.addAll(plan.warnings());
    Estimate shortcut =
        metrics.get(data.task().isSurvival() ? "tile_count_c_index" : "tile_count_auroc");
    if (shortcut != null && shortcut.low() > 0.5) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The number of tiles alone scores %.2f, so the model may have learned how the tissue"
                  + " was sampled.",
              shortcut.value()));
    }
    long positives = pool().stream().filter(patient -> patient.target().label() == 1).count();
    if (useful && data.isBinary() && positives < protocol.aims().positivesNeeded()) {
      warnings.add(
          positives
              + " patients labelled "
              + data.classes().get(1)
              + " are too few to assure the rule-out threshold's sensitivity of "
              + protocol.aims().sensitivity()
              + ".");
    }
    return warnings;
  }
}
