package org.slipstream.learn.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.CsvWriter;

/** The columns in which tables show a prediction. */
public final class PredictionColumns {
  private static final int DECIMALS = 6;

  private PredictionColumns() {}

  /** Without classes, those of survival. */
  public static List<String> names(List<String> classes) {
    List<String> names = new ArrayList<>();
    switch (classes.size()) {
      case 0 -> names.addAll(List.of("risk", "risk_group"));
      case 2 -> names.addAll(List.of("probability", "call", "ruled_out"));
      default -> {
        classes.forEach(name -> names.add("probability_" + name));
        names.add("call");
      }
    }
    names.add("unfamiliar");
    return names;
  }

  /** A prediction that is not {@code usable} keeps its numbers, but makes no call. */
  public static List<@Nullable Object> cells(
      List<String> classes, Prediction prediction, boolean usable) {
    List<@Nullable Object> cells = new ArrayList<>();
    double[] shown = classes.size() > 2 ? prediction.values() : new double[] {prediction.score()};
    Arrays.stream(shown).forEach(value -> cells.add(CsvWriter.rounded(value, DECIMALS)));
    Object call = classes.isEmpty() ? prediction.call() + 1 : classes.get(prediction.call());
    cells.add(usable ? call : MsiStatus.INDETERMINATE);
    if (classes.size() == 2) {
      cells.add(usable && prediction.ruledOut());
    }
    cells.add(prediction.unfamiliar());
    return cells;
  }
}
