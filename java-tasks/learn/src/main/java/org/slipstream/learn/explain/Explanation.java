package org.slipstream.learn.explain;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.figure.Page;
import org.slipstream.core.io.SafeNames;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.Intake;
import org.slipstream.learn.model.Predictor;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.output.Table;

/** Pictures of what a model sees in the patients whom it scores highest and lowest. */
public final class Explanation {
  private final SlideModel model;

  private final Workers workers;
  private final @Nullable Path slidesFolder;

  /** Without a folder of slides' saved tiles, the pages show coordinates instead of pictures. */
  public Explanation(SlideModel model, @Nullable Path slidesFolder, Workers workers) {
    this.model = model;

    this.workers = workers;
    this.slidesFolder = slidesFolder;
  }

  /** A patient at either end of the ranking; rank 1 has the highest score. */
  private record Ranked(int rank, Roster.Opened patient, double score, Predictor predictor) {
    String folder() {
      return rank + "-" + SafeNames.of(patient.patient());
    }
  }

  /**
   * Writes {@code index.html}, {@code patients.csv} and a folder a patient; returns whether any
   * pictures were found.
   */
  public boolean write(List<Roster.Opened> patients, int eachEnd, Path folder) {
    List<Ranked> shown = extremes(patients, eachEnd);
    List<Boolean> pictured =
        workers.map(
            shown, own -> pictures(own.patient, own.predictor).write(folder.resolve(own.folder())));
    String measure =
        model.task().isSurvival()
            ? "Risk"
            : "Probability of " + model.classes().get(model.classes().size() - 1);
    Page index = Page.document("Patients with the highest and lowest scores");
    index.add("<p>%s</p><table><tr><th>Rank<th>Patient<th>%s", model.card().note(), measure);
    Table table = new Table("rank", "patient", "score", "folder");
    for (Ranked own : shown) {
      index.add(
          "<tr><td>%s<td><a href='%s/index.html'>%s</a><td>%s",
          own.rank,
          own.folder(),
          own.patient.patient(),
          String.format(Locale.ROOT, "%.3f", own.score));
      table.add(own.rank, own.patient.patient(), own.score, own.folder());
    }
    index.add("</table>").write(folder.resolve("index.html"));
    table.write(folder.resolve("patients.csv"));
    return pictured.contains(true);
  }

  /** Lists the tiles that {@link #write} shows, so that only those need to be cut. */
  @Internal
  public void listTiles(List<Roster.Opened> patients, int eachEnd, Path file) {
    Table table = new Table("slide_id", "x", "y", "extent");
    workers
        .map(extremes(patients, eachEnd), own -> pictures(own.patient, own.predictor).shown())
        .stream()
        .flatMap(List::stream)
        .forEach(
            tile ->
                table.add(
                    tile.slide(), tile.x(), tile.y(), tile.extent() > 0 ? tile.extent() : null));
    table.write(file);
  }

  private List<Ranked> extremes(List<Roster.Opened> patients, int eachEnd) {
    Predictor predictor = new Intake(model, patients, false).predictor(workers);
    double[] scores =
        workers.map(patients, own -> predictor.predict(own.patient(), own.bag()).score()).stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    int[] order = Order.descending(scores);
    return IntStream.range(0, order.length)
        .filter(place -> place < eachEnd || place >= order.length - eachEnd)
        .mapToObj(
            place ->
                new Ranked(place + 1, patients.get(order[place]), scores[order[place]], predictor))
        .toList();
  }

  private PatientPictures pictures(Roster.Opened patient, Predictor predictor) {
    FoldModel fold = model.foldsFor(patient.patient()).get(0);
    Predictor.Reading reading = predictor.read(patient.patient(), patient.bag());
    boolean attends =
        model.foldsFor(patient.patient()).stream().anyMatch(own -> !own.members().isEmpty());
    // A linear model weighs all tiles alike, so those that score highest stand in.
    return new PatientPictures(
        patient.patient(),
        BagTiles.of(patient.bag(), slidesFolder),
        attends ? reading.attention() : reading.tileScores(),
        fold.members().isEmpty()
            ? null
            : predictor.read(
                fold,
                fold.members().get(0),
                predictor.corrected(fold, patient.patient(), patient.bag())));
  }
}
