package org.slipstream.learn.aggregate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.model.ModelFiles;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.output.Table;

/** Fits aggregators on the train and val splits, or loads them, and applies them to patients. */
public final class Aggregation {
  /**
   * What is to be fitted.
   *
   * @param methods if empty, all that the data allow but the network, which is slow
   * @param grid the SVM's settings, of which the first with the best validation F1 is kept
   */
  public record Request(List<Method> methods, List<SvmSetting> grid, int networkSteps, long seed) {}

  private final Aggregators aggregators;
  private final List<String> warnings;
  private final @Nullable Table search;

  private Aggregation(Aggregators aggregators, List<String> warnings, @Nullable Table search) {
    this.aggregators = aggregators;
    this.warnings = warnings;
    this.search = search;
  }

  public static Aggregation load(Path file) {
    return new Aggregation(
        ModelFiles.read(file, Aggregators.FORMAT, Aggregators.class), List.of(), null);
  }

  public static Aggregation fit(
      List<ScoredPatient> patients, Binning binning, Request request, Workers workers) {
    List<ScoredPatient> training = labelled(patients, "train");
    List<ScoredPatient> validation = labelled(patients, "val");
    if (!training.isEmpty() && !ScoredPatient.hasBothClasses(training)) {
      throw new InputException("the train split has one class only; it needs MSI and MSS patients");
    }
    List<String> warnings = new ArrayList<>();
    List<Method> methods = possibleMethods(patients, request, warnings);
    QuantileRule quantile = null;
    if (methods.contains(Method.QUANTILE)) {
      boolean unseen = ScoredPatient.hasBothClasses(validation);
      quantile = QuantileRule.fit(unseen ? validation : training);
      if (!unseen) {
        warnings.add(
            "quantile is calibrated on train, whose scores may be optimistic, as val lacks a class");
      }
    }
    Table search = new Table("kernel", "cost", "weight_mss", "weight_msi", "val_f1", "chosen");
    HistogramSvm mag =
        methods.contains(Method.MAG)
            ? bestSvm(training, validation, request.grid, search, workers)
            : null;
    HistogramNetwork network =
        methods.contains(Method.NETWORK)
            ? HistogramNetwork.fit(
                training, validation, request.networkSteps, request.seed, workers)
            : null;
    return new Aggregation(
        new Aggregators(binning, methods, quantile, mag, network),
        warnings,
        mag == null ? null : search);
  }

  private static List<Method> possibleMethods(
      List<ScoredPatient> patients, Request request, List<String> warnings) {
    boolean trains = !labelled(patients, "train").isEmpty();
    boolean validates = ScoredPatient.hasBothClasses(labelled(patients, "val"));
    boolean hasTiles = patients.get(0).scores().tiles() > 0;
    List<Method> wanted =
        request.methods.isEmpty()
            ? List.of(Method.QUANTILE, Method.COUNTING, Method.AVERAGING, Method.MAG)
            : request.methods.stream().distinct().toList();
    List<Method> possible = new ArrayList<>();
    for (Method method : wanted) {
      String lack = "";
      if (!hasTiles && (method == Method.QUANTILE || method == Method.AVERAGING)) {
        lack = "the tiles' scores";
      } else if (!trains && method != Method.COUNTING && method != Method.AVERAGING) {
        lack =
            method == Method.QUANTILE && validates ? "" : "labelled patients whose split is train";
      } else if (!validates && method == Method.NETWORK) {
        lack = "MSI and MSS patients whose split is val";
      } else if (!validates && method == Method.MAG && request.grid.size() > 1) {
        lack =
            "MSI and MSS patients whose split is val, or one --kernel, --cost and --class-weights";
      }
      if (lack.isEmpty()) {
        possible.add(method);
      } else if (request.methods.isEmpty()) {
        warnings.add(method + " is left out: it needs " + lack);
      } else {
        throw new InputException(method + " needs " + lack);
      }
    }
    return possible;
  }

  private static HistogramSvm bestSvm(
      List<ScoredPatient> training,
      List<ScoredPatient> validation,
      List<SvmSetting> grid,
      Table search,
      Workers workers) {
    List<HistogramSvm> fitted = workers.map(grid, setting -> HistogramSvm.fit(training, setting));
    int[] labels = ScoredPatient.labels(validation);
    double[] f1 =
        fitted.stream()
            .mapToDouble(own -> own.apply(validation).against(labels).f1().ofAll(labels.length))
            .toArray();
    int best = Order.ofLargest(f1);
    for (int i = 0; i < f1.length; i++) {
      SvmSetting setting = grid.get(i);
      String kernel = setting.kernel().name().toLowerCase(Locale.ROOT);
      search.add(
          kernel, setting.cost(), setting.mssWeight(), setting.msiWeight(), f1[i], i == best);
    }
    return fitted.get(best);
  }

  private static List<ScoredPatient> labelled(List<ScoredPatient> patients, String split) {
    return patients.stream().filter(own -> own.isLabelled() && own.split().equals(split)).toList();
  }

  public Binning binning() {
    return aggregators.binning();
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Writes {@code aggregator.model} and the SVM's search. */
  public void save(Path folder) {
    ModelFiles.write(folder.resolve("aggregator.model"), Aggregators.FORMAT, aggregators);
    if (search != null) {
      search.write(folder.resolve("svm_search.csv"));
    }
  }

  /** Writes the patients' calls and the metrics, and returns those of the last split as lines. */
  public List<String> apply(List<ScoredPatient> patients, Path folder, long seed, Workers workers) {
    Map<Method, Calls> calls = new LinkedHashMap<>();
    aggregators
        .methods()
        .forEach(method -> calls.put(method, aggregators.apply(method, patients, workers)));
    AggregationTables tables = new AggregationTables(patients, calls, seed);
    tables.writePredictions(folder);
    return tables.writeMetrics(folder);
  }
}
