package org.slipstream.embed.tbccsi;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;

/** The probabilities above which cell types are called, everywhere or by a tile's region. */
final class Thresholds {
  private static final double DEFAULT_FOR_REGIONS = 0.9;
  private static final double DEFAULT_WITHIN_REGIONS = 0.99;

  enum Context {
    GLOBAL("Global"),
    TUMOR("Tumor_Region"),
    STROMA("Stroma_Region"),
    AMBIGUOUS("Ambiguous_Region");

    private final String label;

    Context(String label) {
      this.label = label;
    }

    @Override
    public String toString() {
      return label;
    }
  }

  static final String TUMOR_COLUMN = "prob_tumor";
  static final String STROMA_COLUMN = "prob_stroma";

  private final Map<String, String> columnsByKey = new LinkedHashMap<>();
  private final Map<String, Map<Context, Double>> limitsByKey = new HashMap<>();

  private Thresholds() {}

  static Thresholds read(Path file) {
    Thresholds thresholds = new Thresholds();
    Problems problems = new Problems();
    TableReader.requiring("cell", "context", "threshold")
        .forEach(file, row -> problems.check(() -> thresholds.add(row)));
    problems.throwIfAny();
    if (thresholds.columnsByKey.isEmpty()) {
      throw new InputException(file, "has no thresholds");
    }
    return thresholds;
  }

  private void add(Row row) {
    String column = row.identifier("cell");
    Context context =
        Arrays.stream(Context.values())
            .filter(known -> Header.key(known.label).equals(Header.key(row.text("context"))))
            .findAny()
            .orElseThrow(
                () -> row.cellError("context", "is none of " + Arrays.toString(Context.values())));
    double limit = row.number("threshold");
    String key = Header.key(column);
    if (key.startsWith("prob") && (limit < 0 || limit > 1)) {
      throw row.cellError("threshold", "is not a probability from 0 to 1");
    }
    columnsByKey.putIfAbsent(key, column);
    Double earlier =
        limitsByKey
            .computeIfAbsent(key, unused -> new EnumMap<>(Context.class))
            .put(context, limit);
    if (earlier != null && earlier != limit) {
      throw row.error(column + " already has the threshold " + earlier + " for " + context);
    }
  }

  /** The prediction columns that have thresholds, in the file's order. */
  List<String> columns() {
    return List.copyOf(columnsByKey.values());
  }

  boolean dependsOnRegion(String column) {
    return !limitsOf(column).containsKey(Context.GLOBAL);
  }

  Context regionOf(double tumor, double stroma) {
    if (tumor > stroma && tumor > limit(TUMOR_COLUMN, Context.GLOBAL, DEFAULT_FOR_REGIONS)) {
      return Context.TUMOR;
    }
    if (stroma > tumor && stroma > limit(STROMA_COLUMN, Context.GLOBAL, DEFAULT_FOR_REGIONS)) {
      return Context.STROMA;
    }
    return Context.AMBIGUOUS;
  }

  boolean calls(String column, double value, Context region) {
    return value
        > limit(column, dependsOnRegion(column) ? region : Context.GLOBAL, DEFAULT_WITHIN_REGIONS);
  }

  private double limit(String column, Context context, double otherwise) {
    return limitsOf(column).getOrDefault(context, otherwise);
  }

  private Map<Context, Double> limitsOf(String column) {
    return limitsByKey.getOrDefault(Header.key(column), Map.of());
  }
}
