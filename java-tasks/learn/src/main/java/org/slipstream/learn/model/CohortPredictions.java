package org.slipstream.learn.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Progress;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.Step;
import org.slipstream.core.results.TileScores;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.bags.TileRows;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.output.Table;

/** Applies a model to many patients and writes what it finds. */
public final class CohortPredictions {
  private final SlideModel model;
  private final Workers workers;
  private final boolean alone;
  private List<ModelCard.BatchCheck> checks = List.of();

  private record Scored(String patient, Slide slide, Prediction prediction) {}

  public CohortPredictions(SlideModel model, Workers workers) {
    this(model, workers, false);
  }

  /** With {@code alone}, no patient's call depends on another's slides. */
  @Internal
  public CohortPredictions(SlideModel model, Workers workers, boolean alone) {
    this.model = model;
    this.workers = workers;
    this.alone = alone;
  }

  /** What was found in the batches that were last written. */
  @Internal
  public List<ModelCard.BatchCheck> checks() {
    return checks;
  }

  /** Writes one row a patient. */
  public void writeTable(List<Roster.Opened> patients, Path file) {
    Intake intake = new Intake(model, patients, alone);
    Predictor predictor = intake.predictor(workers);
    Progress progress = new Progress("Predicting", patients.size(), "patients");
    List<Prediction> predictions =
        workers.map(
            patients,
            own -> {
              progress.advance(1);
              return predictor.predict(own.patient(), own.bag());
            });
    List<String> header = new ArrayList<>(List.of("patient", "tiles"));
    header.addAll(PredictionColumns.names(model.classes()));
    header.addAll(List.of("out_of_fold", "note", "rank"));
    Table table = new Table(header);
    int[] ranks = ranks(predictions);
    Map<String, List<Prediction>> byPatient = new HashMap<>();
    for (int i = 0; i < ranks.length; i++) {
      String patient = patients.get(i).patient();
      Prediction prediction = predictions.get(i);
      String objection = model.objection(patient, prediction);
      String note = objection.isEmpty() ? intake.reservation(patient, prediction) : objection;
      List<@Nullable Object> row = new ArrayList<>(List.of(patient, patients.get(i).bag().size()));
      row.addAll(PredictionColumns.cells(model.classes(), prediction, note.isEmpty()));
      row.addAll(List.of(model.outOfFold(patient), note, ranks[i]));
      table.add(row);
      byPatient.put(patient, List.of(prediction));
    }
    table.write(file);
    checks = intake.checks(byPatient);
  }

  /** Writes each slide's call and tile scores, and returns the outcomes of those that worked. */
  public List<Outcome> writeSlideCalls(
      List<Roster.Opened> patients, ResultsFolder output, SlideFaults faults) {
    Intake intake = new Intake(model, patients, alone);
    Predictor predictor = intake.predictor(workers);
    List<Map.Entry<String, Slide>> slides =
        patients.stream()
            .flatMap(
                own -> own.bag().slides().stream().map(slide -> Map.entry(own.patient(), slide)))
            .toList();
    Progress progress = new Progress("Predicting", slides.size(), "slides");
    List<Scored> scored =
        workers
            .map(
                slides,
                entry -> {
                  progress.advance(1);
                  List<Scored> own = new ArrayList<>();
                  faults.attempt(
                      entry.getValue().id(),
                      () ->
                          own.add(scoreTiles(predictor, entry.getKey(), entry.getValue(), output)));
                  return own;
                })
            .stream()
            .flatMap(List::stream)
            .toList();
    int[] ranks = ranks(scored.stream().map(Scored::prediction).toList());
    for (int i = 0; i < ranks.length; i++) {
      call(scored.get(i), intake, ranks[i], ranks.length)
          .write(output.slideCall(scored.get(i).slide.id()));
    }
    checks =
        intake.checks(
            scored.stream()
                .collect(
                    Collectors.groupingBy(
                        Scored::patient,
                        Collectors.mapping(Scored::prediction, Collectors.toList()))));
    return scored.stream()
        .map(own -> new Outcome(own.slide.id(), Step.PREDICT, Outcome.State.OK, ""))
        .toList();
  }

  private static Scored scoreTiles(
      Predictor predictor, String patient, Slide slide, ResultsFolder output) {
    Predictor.Reading reading = predictor.read(patient, new Bag(slide));
    if (!Double.isFinite(reading.prediction().score())) {
      throw new InputException(slide.id() + " has features too large for the model");
    }
    TileRows.Positions positions = slide.rows().positions();
    new TileScores(
            positions.extent(),
            positions.x(),
            positions.y(),
            Vectors.floats(reading.attention()),
            Vectors.floats(reading.tileScores()))
        .write(output.tileScores(slide.id()));
    return new Scored(patient, slide, reading.prediction());
  }

  private SlideCall call(Scored own, Intake intake, int rank, int of) {
    Prediction prediction = own.prediction;
    String objection = model.objection(own.patient, prediction);
    boolean sound = objection.isEmpty();
    String note = sound ? intake.reservation(own.patient, prediction) : objection;
    MsiStatus call = prediction.call() == 1 ? MsiStatus.MSI : MsiStatus.MSS;
    return new SlideCall(
        note.isEmpty() ? call : MsiStatus.INDETERMINATE,
        sound ? prediction.score() : null,
        own.slide.tiles(),
        model.outOfFold(own.patient),
        prediction.unfamiliar(),
        note.isEmpty() && prediction.ruledOut(),
        note,
        sound ? rank : null,
        sound ? of : null);
  }

  /** From 1 for the highest score; equal scores share a rank. */
  private static int[] ranks(List<Prediction> predictions) {
    int[] ranks = new int[predictions.size()];
    int above = 0;
    for (int[] tie :
        Order.tiesDescending(predictions.stream().mapToDouble(Prediction::score).toArray())) {
      for (int place : tie) {
        ranks[place] = above + 1;
      }
      above += tie.length;
    }
    return ranks;
  }
}
