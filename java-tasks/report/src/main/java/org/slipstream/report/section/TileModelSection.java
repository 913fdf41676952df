package org.slipstream.report.section;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.report.calls.Findings;

/** How the classifier of single tiles learnt, and how it scores the tiles of other patients. */
final class TileModelSection {
  private static final int BINS = 20;

  private TileModelSection() {}

  static void fill(Section section, Findings findings, Path folder) {
    Map<String, double[]> heldOut = new TreeMap<>();
    TableReader.requiring("split", "label", "score")
        .forEach(
            folder.resolve("scores.csv"),
            tile -> {
              if (!tile.isMissing("label") && !tile.text("split").equals("train")) {
                int bin = (int) Math.max(0, Math.min(BINS - 1, tile.number("score") * BINS));
                heldOut.computeIfAbsent(tile.text("label"), label -> new double[BINS])[bin]++;
              }
            });
    section.text(
        "A classifier of single tiles was trained with each patient's label on all their tiles. Its scores change no call.");
    if (!heldOut.isEmpty()) {
      section.figure(
          scores(heldOut),
          "Tiles of the validation and test patients, by the patient's label. Many tiles of an MSI tumour look stable.");
    }
    List<Row> epochs =
        TableReader.requiring("epoch", "training_loss", "validation_loss")
            .read(folder.resolve("history.csv"));
    if (!epochs.isEmpty()) {
      section.figure(
          losses(epochs),
          "Where the validation loss rises, the model is learning its patients by heart.");
    }
    section.files(findings.run(), "Every tile's score", folder, "scores.csv", "history.csv");
  }

  private static Plot scores(Map<String, double[]> countsByLabel) {
    Map<String, double[]> percents = new TreeMap<>();
    countsByLabel.forEach(
        (label, counts) -> {
          double total = Arrays.stream(counts).sum();
          percents.put(label, Arrays.stream(counts).map(count -> 100 * count / total).toArray());
        });
    Plot plot = plot(new Axis("Tile's probability of MSI", 0, 1), "% of tiles", percents.values());
    percents.forEach(
        (label, own) ->
            plot.histogram(label, label.equals("MSI") ? Colours.MSI : Colours.MSS, own));
    return plot;
  }

  private static Plot losses(List<Row> epochs) {
    double[] numbers = column(epochs, "epoch");
    double[] training = column(epochs, "training_loss");
    double[] validation = column(epochs, "validation_loss");
    Axis across =
        Axis.ofWholeNumbers("Epoch", (long) numbers[0], (long) numbers[numbers.length - 1]);
    return plot(across, "Loss", List.of(training, validation))
        .line("training", Figures.PLAIN, numbers, training)
        .points("", Figures.PLAIN, numbers, training)
        .line("validation", Figures.MARKED, numbers, validation)
        .points("", Figures.MARKED, numbers, validation);
  }

  private static Plot plot(Axis across, String quantity, Collection<double[]> series) {
    double highest =
        series.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).max().orElse(1);
    return new Plot("", across, new Axis(quantity, 0, highest), 380, 180);
  }

  private static double[] column(List<Row> rows, String name) {
    return rows.stream().mapToDouble(row -> Figures.number(row, name)).toArray();
  }
}
