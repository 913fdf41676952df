package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.model.Calibration;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.ModelsFolder;
import org.slipstream.learn.model.Origins;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.sites.FamiliarRange;
import org.slipstream.learn.sites.Member;
import org.slipstream.learn.sites.SiteSignals;
import org.slipstream.learn.survival.SurvivalCurves;

/** The finished folds as one model, with its predictions and metrics on unseen patients. */
public final class Study {
  private final Dataset data;
  private final Protocol protocol;
  private final Scoring scoring;
  private final Origins origins;
  private final List<String> notes;
  private final List<FoldResult> results;
  private final List<Scored> outOfFold;
  private final List<Scored> tested;
  private final SlideModel model;

  /**
   * @param outOfFold the predictions behind the figures; in a comparison, those of each fold's own
   *     choice
   */
  Study(Scoring scoring, List<Scored> outOfFold, List<String> notes, Workers workers) {
    this.scoring = scoring;
    this.outOfFold = outOfFold;
    this.notes = notes;
    data = scoring.data;
    protocol = scoring.protocol;
    results = scoring.results;
    tested = scoring.tested();
    origins = Origins.of(data.patients());
    Cutoffs cutoffs = scoring.cutoffs();
    Map<String, Integer> heldOutIn = new TreeMap<>();
    scoring.pool().forEach(patient -> heldOutIn.put(patient.id(), 0));
    outOfFold.forEach(own -> heldOutIn.put(own.patient().id(), own.fold()));
    model =
        new SlideModel(
            card(cutoffs, workers),
            data.task(),
            data.classes(),
            data.space(),
            results.stream().map(FoldResult::model).toList(),
            cutoffs,
            heldOutIn,
            results.get(0).model().sites() == null ? null : origins,
            null);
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

  /** The patients behind the main figures: out of fold or, with a single fold, the test split. */
  private List<Scored> headline() {
    return outOfFold.isEmpty() ? tested : outOfFold;
  }

  private Evaluation evaluate(List<Scored> scored) {
    return scoring.evaluate(scored);
  }

  private ModelCard card(Cutoffs cutoffs, Workers workers) {
    Map<String, Estimate> metrics = new LinkedHashMap<>(evaluate(headline()).metrics());
    if (!outOfFold.isEmpty() && !tested.isEmpty()) {
      evaluate(tested).metrics().forEach((name, value) -> metrics.put("test_" + name, value));
    }
    metrics.putAll(siteMetrics());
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
        warnings(metrics, useful),
        siteCorrection(),
        null,
        null,
        null);
  }

  private String siteCorrection() {
    if (!protocol.correctsSites()
        || origins.centres().size() < 2
        || results.get(0).model().sites() == null) {
      return "none";
    }
    return data.patients().stream().anyMatch(own -> own.site() != null) ? "site" : "scanner";
  }

  private Map<String, Estimate> siteMetrics() {
    List<Member> members = origins.members(data.patients());
    Estimates estimates = new Estimates(members.size(), protocol.seed());
    if (origins.centres().size() > 1) {
      estimates.bootstrap("site_from_features_auroc", SiteSignals.siteFromFeatures(members));
      if (!data.task().isSurvival()) {
        estimates.bootstrap(
            "label_from_site_auroc",
            SiteSignals.labelFromSite(members, data.classes().size(), protocol.seed()));
      }
    }
    if (results.get(0).model().range() != null) {
      estimates
          .exact("unfamiliar_false_alarm_rate", FamiliarRange.FALSE_ALARMS)
          .exact(
              "batch_false_alarm_rate", FamiliarRange.batchFalseAlarms(origins.centres().values()));
    }
    return estimates.byName();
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
    warnings.addAll(scoring.plan.warnings());
    warnings.addAll(notes);
    long extreme =
        headline().stream()
            .filter(own -> Math.abs(own.prediction().score()) > Calibration.LARGEST_PLAIN_RISK)
            .count();
    if (extreme > 0) {
      warnings.add(
          extreme
              + " risks lie over 4 standard deviations out, and are bounded at 5; too few patients may have set a fold's scale.");
    }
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
    if (evaluate(headline()).restsOnTileCounts()) {
      warnings.add(
          "Among patients with like numbers of tiles the model is no better than chance, whatever its AUROC.");
    }
    Estimate bySite = metrics.get("label_from_site_auroc");
    if (bySite != null && bySite.low() > 0.5) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The site or scanner alone scores %.2f, so the classes are not spread evenly over them.",
              bySite.value()));
    }
    long positives =
        scoring.pool().stream().filter(patient -> patient.target().label() == 1).count();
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
