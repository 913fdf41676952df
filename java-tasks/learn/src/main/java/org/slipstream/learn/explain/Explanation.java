package org.slipstream.learn.explain;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.SafeNames;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.Predictor;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;

/** Pictures of what a model sees in the patients whom it scores highest and lowest. */
public final class Explanation {
  private final SlideModel model;
  private final Predictor predictor;
  private final Workers workers;
  private final @Nullable Path slidesFolder;

  /** Without a folder of slides' saved tiles, the pages show coordinates instead of pictures. */
  public Explanation(SlideModel model, @Nullable Path slidesFolder, Workers workers) {
    this.model = model;
    this.predictor = new Predictor(model, workers);
    this.workers = workers;
    this.slidesFolder = slidesFolder;
  }

  /** Writes {@code index.html} and a folder a patient; returns whether any pictures were found. */
  public boolean write(List<Roster.Opened> patients, int eachEnd, Path folder) {
    double[] scores =
        workers.map(patients, own -> predictor.predict(own.patient(), own.bag()).score()).stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    int[] order = Order.descending(scores);
    List<Integer> ranks =
        IntStream.range(0, order.length)
            .filter(rank -> rank < eachEnd || rank >= order.length - eachEnd)
            .boxed()
            .toList();
    String measure =
        model.task().isSurvival()
            ? "Risk"
            : "Probability of " + model.classes().get(model.classes().size() - 1);
    Page index = new Page("Patients with the highest and lowest scores");
    index.add("<p>%s</p><table><tr><th>Rank<th>Patient<th>%s", model.card().note(), measure);
    List<Boolean> pictured =
        workers.map(
            ranks,
            rank ->
                write(
                    patients.get(order[rank]),
                    folder.resolve(folderName(rank, patients.get(order[rank])))));
    for (int rank : ranks) {
      Roster.Opened own = patients.get(order[rank]);
      String score = String.format(Locale.ROOT, "%.3f", scores[order[rank]]);
      index.add(
          "<tr><td>%s<td><a href='%s/index.html'>%s</a><td>%s",
          rank + 1, folderName(rank, own), own.patient(), score);
    }
    index.add("</table>").write(folder.resolve("index.html"));
    return pictured.contains(true);
  }

  private static String folderName(int rank, Roster.Opened patient) {
    return (rank + 1) + "-" + SafeNames.of(patient.patient());
  }

  private boolean write(Roster.Opened patient, Path folder) {
    List<BagTiles.Tile> tiles = BagTiles.of(patient.bag(), slidesFolder);
    FoldModel fold = model.foldsFor(patient.patient()).get(0);
    new PatientPictures(patient.patient(), tiles, folder)
        .write(
            predictor.read(patient.patient(), patient.bag()).attention(),
            predictor.read(fold, fold.members().get(0), patient.bag()));
    return tiles.stream().anyMatch(tile -> tile.picture() != null);
  }
}
