package org.slipstream.learn.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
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
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.output.Table;

/** Applies a model to many patients and writes what it finds. */
public final class CohortPredictions {
  private final SlideModel model;
  private final Workers workers;
  private final Predictor predictor;

  public CohortPredictions(SlideModel model, Workers workers) {
    this.model = model;
    this.workers = workers;
    this.predictor = new Predictor(model, workers);
  }

  /** Writes one row a patient. */
  public void writeTable(List<Roster.Opened> patients, Path file) {
    Progress progress = new Progress("Predicting", patients.size(), "patients");
    List<List<@Nullable Object>> rows =
        workers.map(
            patients,
            own -> {
              Prediction prediction = predictor.predict(own.patient(), own.bag());
              String objection = model.objection(own.patient(), prediction);
              List<@Nullable Object> row =
                  new ArrayList<>(List.of(own.patient(), own.bag().size()));
              row.addAll(PredictionColumns.cells(model.classes(), prediction, objection.isEmpty()));
              row.addAll(List.of(model.outOfFold(own.patient()), objection));
              progress.advance(1);
              return row;
            });
    List<String> header = new ArrayList<>(List.of("patient", "tiles"));
    header.addAll(PredictionColumns.names(model.classes()));
    header.addAll(List.of("out_of_fold", "note"));
    Table table = new Table(header);
    rows.forEach(table::add);
    table.write(file);
  }

  /** Writes each slide's call and tile scores, and returns the outcomes of those that worked. */
  public List<Outcome> writeSlideCalls(
      List<Roster.Opened> patients, ResultsFolder output, SlideFaults faults) {
    List<Map.Entry<String, Slide>> slides =
        patients.stream()
            .flatMap(
                own -> own.bag().slides().stream().map(slide -> Map.entry(own.patient(), slide)))
            .toList();
    Progress progress = new Progress("Predicting", slides.size(), "slides");
    List<Boolean> worked =
        workers.map(
            slides,
            entry -> {
              progress.advance(1);
              Slide slide = entry.getValue();
              return faults.attempt(
                  slide.id(), () -> writeSlideCall(entry.getKey(), slide, output));
            });
    return IntStream.range(0, slides.size())
        .filter(worked::get)
        .mapToObj(
            i -> new Outcome(slides.get(i).getValue().id(), Step.PREDICT, Outcome.State.OK, ""))
        .toList();
  }

  private void writeSlideCall(String patient, Slide slide, ResultsFolder output) {
    Predictor.Reading reading = predictor.read(patient, new Bag(slide));
    Prediction prediction = reading.prediction();
    if (!Double.isFinite(prediction.score())) {
      throw new InputException(slide.id() + " has features too large for the model");
    }
    TileRows.Positions positions = slide.rows().positions();
    new TileScores(
            positions.extent(),
            positions.x(),
            positions.y(),
            floats(reading.attention()),
            floats(reading.tileScores()))
        .write(output.tileScores(slide.id()));
    String objection = model.objection(patient, prediction);
    boolean usable = objection.isEmpty();
    MsiStatus call = prediction.call() == 1 ? MsiStatus.MSI : MsiStatus.MSS;
    new SlideCall(
            usable ? call : MsiStatus.INDETERMINATE,
            usable ? prediction.score() : null,
            slide.tiles(),
            model.outOfFold(patient),
            prediction.unfamiliar(),
            usable && prediction.ruledOut(),
            objection)
        .write(output.slideCall(slide.id()));
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
