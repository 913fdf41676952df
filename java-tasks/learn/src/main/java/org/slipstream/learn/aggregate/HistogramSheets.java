package org.slipstream.learn.aggregate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.ListReader;
import org.slipstream.core.table.Row;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Label;

/** Reads MAg's own sheets: no header, and a patient's histogram, counting score and label a row. */
public final class HistogramSheets {
  private static final List<String> SPLITS = List.of("train", "val", "test");
  private static final Pattern NUMBER = Pattern.compile("\\d*[.,]?\\d+([eE][-+]?\\d+)?");
  private static final int FEWEST_NUMBERS = 2;

  private HistogramSheets() {}

  /** The files are those of train, val and test. Patients are named after their rows. */
  public static List<ScoredPatient> read(List<Path> files, Binning binning) {
    List<ScoredPatient> patients = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      String split = SPLITS.get(i);
      List<ScoredPatient> own = new ArrayList<>();
      ListReader.forEach(
          files.get(i),
          cells -> numbersIn(cells) == binning.bins() + 2,
          row -> {
            boolean isTitle = own.isEmpty() && numbersIn(row.cells()) < FEWEST_NUMBERS;
            if (!isTitle) {
              own.add(patient(row, split, binning.bins()));
            }
          });
      if (own.isEmpty()) {
        throw new InputException(files.get(i), "has no rows of histograms");
      }
      patients.addAll(i == 0 ? withoutOversampling(own) : own);
    }
    return patients;
  }

  private static long numbersIn(List<String> cells) {
    return cells.stream().filter(NUMBER.asMatchPredicate()).count();
  }

  private static ScoredPatient patient(Row row, String split, int bins) {
    if (row.cells().stream().filter(cell -> !cell.isEmpty()).count() != bins + 2) {
      throw row.error("needs " + bins + " histogram bins, the counting score and the label");
    }
    double[] histogram = IntStream.range(0, bins).mapToDouble(row::number).toArray();
    if (Math.abs(Arrays.stream(histogram).sum() - 1) > 0.01
        || Arrays.stream(histogram).anyMatch(share -> share < 0)) {
      throw row.error("has a histogram that is not shares summing to 1");
    }
    long label = row.integer(bins + 1);
    if (label != 0 && label != 1) {
      throw row.cellError(bins + 1, "is neither 0 (MSS) nor 1 (MSI)");
    }
    return new ScoredPatient(
        split + "-" + row.rowNumber(),
        new Annotation(Label.of(label == 1 ? MsiStatus.MSI : MsiStatus.MSS), null, split, null),
        new ScoreSummary(0, histogram, row.number(bins), Double.NaN, Double.NaN),
        Map.of());
  }

  /** MAg repeats the whole block of MSI rows; two patients with one histogram are no repeat. */
  private static List<ScoredPatient> withoutOversampling(List<ScoredPatient> patients) {
    List<ScoredPatient> positives = patients.stream().filter(own -> own.label() == 1).toList();
    int block =
        IntStream.rangeClosed(2, positives.size())
            .filter(size -> positives.size() % size == 0 && repeatsEvery(positives, size))
            .findFirst()
            .orElse(positives.size());
    return Stream.concat(
            patients.stream().filter(own -> own.label() == 0), positives.stream().limit(block))
        .toList();
  }

  private static boolean repeatsEvery(List<ScoredPatient> patients, int period) {
    return IntStream.range(period, patients.size())
        .allMatch(
            i ->
                Arrays.equals(
                    patients.get(i).scores().histogram(),
                    patients.get(i - period).scores().histogram()));
  }
}
