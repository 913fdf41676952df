package org.slipstream.learn.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.results.ModelCard;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.TooFewPatients;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.sites.Centre;
import org.slipstream.learn.sites.SiteCorrection;

/**
 * Fits a model to a new hospital. All its slides give the hospital's centre; the labelled ones set
 * the rule-out threshold again, as MSIntuit does (Saillard et al., 2023).
 */
@Internal
public final class Adapter {
  /** Of each class, to calibrate probabilities. */
  private static final int FEWEST_TO_CALIBRATE = 10;

  /** One-sided, for a chance of 0.05. */
  private static final double STANDARD_ERRORS = 1.645;

  private record Labelled(String patient, double probability, int label) {}

  private final SlideModel base;
  private final Cutoffs.Aims aims;
  private final Workers workers;
  private final List<String> warnings = new ArrayList<>();

  /** An earlier adaptation is replaced. */
  public Adapter(SlideModel model, @Nullable Double sensitivity, Workers workers) {
    this.base = with(model, model.card(), model.folds(), null);
    this.aims =
        new Cutoffs.Aims(
            null, sensitivity != null ? sensitivity : model.card().ruleOutSensitivity(), 2);
    this.workers = workers;
  }

  /** What the user should know of the last adaptation. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public SlideModel adapt(List<Roster.Opened> patients) {
    warnings.clear();
    Map<String, List<Roster.Opened>> batches = new Intake(base, patients, true).batches();
    List<Roster.Opened> fresh = batches.values().stream().flatMap(List::stream).toList();
    if (fresh.isEmpty()) {
      throw new TooFewPatients(
          "all these patients are among the model's own; give a new hospital's slides");
    }
    Map<String, Centre> centres = base.card().published() == null ? centres(batches) : Map.of();
    List<Bag> bags = fresh.stream().map(Roster.Opened::bag).toList();
    List<FoldModel> folds =
        base.folds().stream()
            .map(
                fold ->
                    fold.sites() != null || centres.isEmpty()
                        ? fold
                        : fold.with(SiteCorrection.towards(fold.scaler(), bags)))
            .toList();
    SlideModel centred =
        with(
            base,
            base.card(),
            folds,
            new Adaptation(centres, new Adaptation.Tuning(null, base.cutoffs()), Map.of()));
    List<Labelled> labelled = labelled(centred, fresh);
    int positives = positives(labelled);
    if (centres.isEmpty() && positives == 0) {
      throw new TooFewPatients(
          base.card().published() != null
              ? "a published model is adapted by labelled slides, and none is labelled MSI"
              : "adapting needs at least "
                  + SiteCorrection.SMALLEST_BATCH
                  + " new patients of one site");
    }
    Adaptation.Tuning tuning = tuning(labelled);
    Map<String, Adaptation.Tuning> withoutOwn = new TreeMap<>();
    workers
        .map(
            labelled,
            own ->
                Map.entry(
                    own.patient,
                    tuning(
                        labelled.stream()
                            .filter(other -> !other.patient.equals(own.patient))
                            .toList())))
        .forEach(own -> withoutOwn.put(own.getKey(), own.getValue()));
    advise(bags, labelled, centres);
    ModelCard.Adapted adapted =
        new ModelCard.Adapted(
            bags.stream().mapToInt(bag -> bag.slides().size()).sum(),
            labelled.size(),
            positives,
            positives >= aims.positivesNeeded());
    return with(base, card(tuning, adapted), folds, new Adaptation(centres, tuning, withoutOwn));
  }

  private Map<String, Centre> centres(Map<String, List<Roster.Opened>> batches) {
    Map<String, Centre> centres = new TreeMap<>();
    batches.forEach(
        (name, batch) -> {
          if (batch.size() >= SiteCorrection.SMALLEST_BATCH) {
            centres.put(name, Centre.of(batch.stream().map(Roster.Opened::bag).toList()));
          } else {
            warnings.add(
                "The "
                    + batch.size()
                    + " patients"
                    + (name.isEmpty() ? "" : " of " + name)
                    + " are too few to show their hospital's mark.");
          }
        });
    return centres;
  }

  private List<Labelled> labelled(SlideModel centred, List<Roster.Opened> patients) {
    List<Roster.Opened> known =
        patients.stream()
            .filter(own -> base.classes().size() == 2 && own.known().label() != null)
            .toList();
    Predictor predictor = new Intake(centred, patients, true).predictor(workers);
    return workers.map(
        known,
        own -> {
          int label = Classes.numberIn(base.classes(), own.known().label());
          if (label < 0) {
            throw new InputException(
                own.patient()
                    + " has the label "
                    + own.known().label()
                    + ", but the model's classes are "
                    + String.join(" and ", base.classes()));
          }
          return new Labelled(
              own.patient(), predictor.predict(own.patient(), own.bag()).score(), label);
        });
  }

  /** Too few positive patients can show that the threshold is too high, but not that it is safe. */
  private Adaptation.Tuning tuning(List<Labelled> labelled) {
    int positives = positives(labelled);
    Cutoffs before = base.cutoffs();
    if (positives == 0) {
      return new Adaptation.Tuning(null, before);
    }
    List<Target> targets = labelled.stream().map(own -> Target.ofClass(own.label)).toList();
    Calibration calibration =
        calibrates(labelled)
            ? Calibration.fit(
                labelled.stream()
                    .map(own -> Adaptation.Tuning.scoresOf(own.probability))
                    .toArray(double[][]::new),
                targets)
            : null;
    Adaptation.Tuning scale = new Adaptation.Tuning(calibration, before);
    double[][] values =
        labelled.stream()
            .map(own -> scale.apply(new double[] {1 - own.probability, own.probability}))
            .toArray(double[][]::new);
    Cutoffs fitted =
        Cutoffs.fit(
            values,
            targets,
            new Cutoffs.Aims(
                calibration == null ? Math.min(1, before.threshold()) : null,
                aims.sensitivity(),
                2));
    double former =
        before.ruleOut() == 0
            ? 0
            : scale.apply(new double[] {1 - before.ruleOut(), before.ruleOut()})[1];
    double ruleOut =
        positives >= aims.positivesNeeded() ? fitted.ruleOut() : Math.min(former, fitted.ruleOut());
    return new Adaptation.Tuning(
        calibration,
        new Cutoffs(
            calibration == null ? before.threshold() : fitted.threshold(),
            ruleOut,
            before.riskEdges()));
  }

  private static boolean calibrates(List<Labelled> labelled) {
    return hasBothClasses(labelled)
        && new Ranking(
                    labelled.stream().mapToDouble(Labelled::probability).toArray(),
                    i -> labelled.get(i).label == 1)
                .standardErrorsAboveChance()
            > STANDARD_ERRORS;
  }

  private static boolean hasBothClasses(List<Labelled> labelled) {
    return Math.min(positives(labelled), labelled.size() - positives(labelled))
        >= FEWEST_TO_CALIBRATE;
  }

  private static int positives(List<Labelled> labelled) {
    return labelled.stream().mapToInt(Labelled::label).sum();
  }

  private void advise(List<Bag> bags, List<Labelled> labelled, Map<String, Centre> centres) {
    long unfamiliar =
        bags.stream().filter(bag -> Prediction.isUnfamiliar(bag, base.folds())).count();
    if (2 * unfamiliar > bags.size()) {
      warnings.add(
          unfamiliar
              + " of the "
              + bags.size()
              + " patients that the model was adapted to are unlike any training slide. Adapting hides that: be sure that they have the same organ and stain.");
    }
    if (base.classes().size() != 2) {
      return;
    }
    if (positives(labelled) < aims.positivesNeeded()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Adapting found %d patients labelled %s; it takes %.0f to set the rule-out threshold for this hospital.",
              positives(labelled),
              base.classes().get(1),
              aims.positivesNeeded()));
    }
    if (hasBothClasses(labelled) && !calibrates(labelled)) {
      warnings.add("The model is no better than chance on this hospital's labelled patients.");
    }
    if (!centres.isEmpty() && base.origins() == null) {
      warnings.add(
          "This older model cannot tell a batch that is rich in "
              + base.classes().get(1)
              + " from a shifted one: adapt it to a consecutive series.");
    }
  }

  private ModelCard card(Adaptation.Tuning tuning, ModelCard.Adapted adapted) {
    ModelCard card = base.card();
    ModelCard.Published published = card.published();
    return new ModelCard(
            card.trained(),
            card.note(),
            card.architecture(),
            card.features(),
            card.folds(),
            card.seed(),
            card.betterThanChance(),
            Math.min(1, tuning.cutoffs().threshold()),
            tuning.cutoffs().ruleOut(),
            aims.sensitivity(),
            card.metrics(),
            card.metricsBySite(),
            card.heldOut(),
            card.warnings(),
            card.siteCorrection(),
            published == null
                ? null
                : new ModelCard.Published(
                    published.name(),
                    published.citation(),
                    published.organ(),
                    published.terms(),
                    tuning.calibration() != null,
                    tuning.cutoffs().ruleOut() > 0),
            adapted,
            null)
        .with(List.of(), warnings);
  }

  private static SlideModel with(
      SlideModel model, ModelCard card, List<FoldModel> folds, @Nullable Adaptation adaptation) {
    return new SlideModel(
        card,
        model.task(),
        model.classes(),
        model.features(),
        folds,
        model.cutoffs(),
        model.heldOutIn(),
        model.origins(),
        adaptation);
  }
}
