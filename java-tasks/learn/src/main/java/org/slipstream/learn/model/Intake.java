package org.slipstream.learn.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.slipstream.core.Internal;
import org.slipstream.core.results.ModelCard;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.metrics.Ranking;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.sites.Centre;
import org.slipstream.learn.sites.FamiliarRange;
import org.slipstream.learn.sites.Origin;
import org.slipstream.learn.sites.SiteCorrection;

/** The patients who are predicted together, in batches by site or scanner. */
@Internal
public final class Intake {
  /** One-sided, for a chance of 0.01. */
  private static final double STANDARD_ERRORS = 2.326;

  /** Averaging the folds changes the scores a little, which a large batch would otherwise show. */
  private static final double CLEARLY_LOWER = 0.55;

  private static final String ADVICE =
      "If the organ and stain are the model's, fit it to them with 'slipstream adapt' or --adapt.";

  private final SlideModel model;
  private final Map<String, List<Roster.Opened>> batches = new TreeMap<>();
  private final Map<String, Origin> origins = new HashMap<>();
  private final Set<String> shifted = new HashSet<>();
  private final Set<String> inShiftedBatch = new HashSet<>();

  /** With {@code alone}, no patient's call depends on another's slides. */
  public Intake(SlideModel model, List<Roster.Opened> patients, boolean alone) {
    this.model = model;
    for (Roster.Opened own : patients) {
      if (!model.knows(own.patient(), own.known().site())) {
        batches
            .computeIfAbsent(
                Origin.nameOf(own.known().site(), own.bag()), unused -> new ArrayList<>())
            .add(own);
      } else if (alone) {
        origins.put(
            own.patient(), new Origin(model.originOfKnown(own.patient()).name(), null, false));
      }
    }
    batches.forEach(
        (name, batch) -> {
          Centre centre = Centre.of(batch.stream().map(Roster.Opened::bag).toList());
          Origin origin = model.originOfNew(name, alone ? null : centre);
          batch.forEach(own -> origins.put(own.patient(), origin));
          long excluding =
              model.folds().stream()
                  .map(FoldModel::range)
                  .filter(
                      range ->
                          range != null
                              && range.excludes(centre, origin.adapted() ? origin.centre() : null))
                  .count();
          if (!alone && 2 * excluding > model.folds().size()) {
            shifted.add(name);
            batch.forEach(own -> inShiftedBatch.add(own.patient()));
          }
        });
  }

  public Predictor predictor(Workers workers) {
    return new Predictor(model, workers, origins);
  }

  /** The new patients, by the name of their origin. */
  Map<String, List<Roster.Opened>> batches() {
    return batches;
  }

  /** Why a sound score does not make its call, or empty. Only a negative call is held back. */
  String reservation(String patient, Prediction prediction) {
    if (model.classes().size() != 2 || prediction.call() == 1) {
      return "";
    }
    if (inShiftedBatch.contains(patient)) {
      return "the batch is shifted from the training slides; adapt the model to it";
    }
    Adaptation.Tuning tuning =
        model.tuningFor(patient, origins.getOrDefault(patient, Origin.UNKNOWN));
    boolean tuned = tuning.calibration() != null && tuning.cutoffs().ruleOut() > 0;
    return model.card().published() == null || tuned || prediction.ruledOut()
        ? ""
        : "score and rank only: a published model needs 'adapt' with labelled slides before it says MSS";
  }

  /** What each batch shows, given its patients' predictions. */
  List<ModelCard.BatchCheck> checks(Map<String, List<Prediction>> predictions) {
    List<ModelCard.BatchCheck> checks = new ArrayList<>();
    batches.forEach(
        (name, batch) -> {
          List<Roster.Opened> predicted =
              batch.stream().filter(own -> predictions.containsKey(own.patient())).toList();
          List<Prediction> highest =
              predicted.stream()
                  .map(
                      own ->
                          Collections.max(
                              predictions.getOrDefault(own.patient(), List.of()),
                              Comparator.comparingDouble(Prediction::score)))
                  .toList();
          int unfamiliar = (int) highest.stream().filter(Prediction::unfamiliar).count();
          List<String> faults = new ArrayList<>();
          if (shifted.contains(name)) {
            faults.add(
                "are shifted from the training slides"
                    + (model.classes().size() == 2
                        ? ", so none is called " + model.classes().get(0)
                        : ""));
          }
          if (unfamiliar > 1 && isUnlikely(unfamiliar, batch.size(), FamiliarRange.FALSE_ALARMS)) {
            faults.add("include " + unfamiliar + " unlike any training slide");
          }
          missedPositives(predicted, highest).ifPresent(faults::add);
          String subject =
              "The " + batch.size() + " new patients" + (name.isEmpty() ? "" : " of " + name);
          String note =
              !faults.isEmpty()
                  ? subject + " " + String.join(". They ", faults) + ". " + ADVICE
                  : scoreLow(highest)
                      ? subject
                          + " score lower than the validation patients did: either few are "
                          + model.classes().get(1)
                          + ", or their slides are shifted. Labelled slides and 'slipstream adapt' can tell."
                      : "";
          checks.add(
              new ModelCard.BatchCheck(
                  name, batch.size(), unfamiliar, shifted.contains(name), !faults.isEmpty(), note));
        });
    return checks;
  }

  /** A shift against the signal looks like fewer positive patients; only labels show it. */
  private Optional<String> missedPositives(
      List<Roster.Opened> batch, List<Prediction> predictions) {
    int[] positives =
        IntStream.range(0, batch.size())
            .filter(
                i ->
                    model.classes().size() == 2
                        && Classes.numberIn(model.classes(), batch.get(i).known().label()) == 1)
            .toArray();
    int missed = (int) Arrays.stream(positives).filter(i -> predictions.get(i).ruledOut()).count();
    return missed > 0 && isUnlikely(missed, positives.length, 1 - model.card().ruleOutSensitivity())
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "seem shifted, as the rule-out keeps only %.2f of the %d labelled %s",
                1 - (double) missed / positives.length,
                positives.length,
                model.classes().get(1)))
        : Optional.empty();
  }

  private boolean scoreLow(List<Prediction> predictions) {
    List<ModelCard.HeldOut> validation = model.card().heldOut();
    if (validation.isEmpty()
        || predictions.size() < SiteCorrection.SMALLEST_BATCH
        || model.adaptation() != null
        || !model.card().betterThanChance()) {
      return false;
    }
    double[] scores =
        DoubleStream.concat(
                validation.stream().mapToDouble(ModelCard.HeldOut::probability),
                predictions.stream().mapToDouble(Prediction::score))
            .toArray();
    Ranking ranking = new Ranking(scores, i -> i < validation.size());
    return ranking.standardErrorsAboveChance() > STANDARD_ERRORS
        && ranking.auroc().ofAll(scores.length) > CLEARLY_LOWER;
  }

  private static boolean isUnlikely(int count, int of, double rate) {
    return 1 - new BinomialDistribution(of, rate).cumulativeProbability(count - 1)
        < FamiliarRange.FALSE_ALARMS;
  }
}
