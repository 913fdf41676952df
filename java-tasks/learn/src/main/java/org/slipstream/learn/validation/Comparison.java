package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.metrics.Statistic;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.model.ModelsFolder;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.output.Table;

/**
 * Validates pairs of encoder and architecture on the same folds. Each fold ranks the pairs within
 * its training patients, and the model's figures come from each fold's own winner, so they hold no
 * luck of choosing. The pair that is saved has the best mean of those inner figures.
 */
@Internal
public final class Comparison {
  private record Pair(String encoder, String architecture, CrossValidation validation) {}

  private final List<Pair> pairs = new ArrayList<>();
  private final Workers workers;

  /** The data sets hold the same patients; the protocols differ in their architectures. */
  public Comparison(List<Dataset> encoders, List<Protocol> architectures, Workers workers) {
    this.workers = workers;
    for (Dataset data : encoders) {
      for (Protocol protocol : architectures) {
        pairs.add(
            new Pair(
                data.space().encoder(),
                protocol.candidates().get(0).settings().model(),
                new CrossValidation(data, protocol, workers)));
      }
    }
    if (pairs.stream().map(this::folderOf).distinct().count() < pairs.size()) {
      throw new InputException(
          "two of the encoders to compare have the same name, or the same features");
    }
  }

  /** Trains one fold of every pair into a folder, unless there are fewer folds. */
  public void trainFold(int fold, Path folder) {
    for (Pair pair : pairs) {
      if (pair.validation.numbers().contains(fold)) {
        pair.validation
            .train(List.of(fold))
            .get(0)
            .write(FoldResult.fileIn(folder, folderOf(pair), fold));
      }
    }
  }

  /**
   * Writes the chosen pair's model, its tables and {@code comparison.csv}.
   *
   * @param trained where {@link #trainFold} wrote; null trains all folds now
   */
  public SlideModel finish(@Nullable Path trained, Path folder) {
    List<Scoring> scorings = new ArrayList<>();
    for (Pair pair : pairs) {
      CrossValidation own = pair.validation;
      scorings.add(
          own.score(
              trained == null ? own.train(own.numbers()) : own.read(trained, folderOf(pair))));
    }
    double[][] merits =
        scorings.stream()
            .map(
                own ->
                    own.results.stream()
                        .mapToDouble(
                            result -> Objects.requireNonNullElse(result.merit(), Double.NaN))
                        .toArray())
            .toArray(double[][]::new);
    int[] winners =
        IntStream.range(0, merits[0].length)
            .map(fold -> Order.ofLargest(Vectors.column(merits, fold)))
            .toArray();
    double[] means = Arrays.stream(merits).mapToDouble(StatUtils::mean).toArray();
    int chosen = Order.ofLargest(means);
    List<Scored> saved = scorings.get(chosen).outOfFold();
    List<Scored> nested =
        IntStream.range(0, saved.size())
            .mapToObj(i -> scorings.get(winners[saved.get(i).fold() - 1]).outOfFold().get(i))
            .toList();
    List<String> notes =
        Arrays.stream(winners).allMatch(winner -> winner == chosen)
            ? List.of()
            : List.of(
                "The folds chose different pairs of encoder and architecture. The figures are those of each fold's own choice; the calls are the saved pair's.");
    Study study = new Study(scorings.get(chosen), nested, notes, workers);
    study.write(folder);
    table(scorings, means, winners, chosen).write(ModelsFolder.comparison(folder));
    return study.model();
  }

  private Table table(List<Scoring> scorings, double[] means, int[] winners, int chosen) {
    Scoring first = scorings.get(0);
    int patients = first.headline().size();
    List<Statistic> measures =
        scorings.stream().map(own -> own.evaluate(own.headline()).ordering()).toList();
    int[] labels = first.headline().stream().mapToInt(own -> own.target().label()).toArray();
    Statistic best =
        measures.get(
            Order.ofLargest(measures.stream().mapToDouble(own -> own.ofAll(patients)).toArray()));
    Table table =
        new Table(
            "encoder",
            "architecture",
            "metric",
            "value",
            "low",
            "high",
            "difference",
            "difference_low",
            "difference_high",
            "inner_value",
            "folds_won",
            "chosen");
    Estimate undefined = new Estimate(Double.NaN, Double.NaN, Double.NaN);
    for (int i = 0; i < pairs.size(); i++) {
      int index = i;
      Statistic measure = measures.get(i);
      Estimates estimates = new Estimates(patients, first.protocol.seed());
      Map<String, Estimate> found =
          (first.data.task().isSurvival()
                  ? estimates.bootstrap("value", measure)
                  : estimates.score("value", measure, labels))
              .bootstrap("behind", counts -> measure.of(counts) - best.of(counts))
              .byName();
      Estimate value = found.getOrDefault("value", undefined);
      Estimate behind = found.getOrDefault("behind", undefined);
      table.add(
          pairs.get(i).encoder,
          pairs.get(i).architecture,
          first.data.task().isSurvival() ? "c_index" : "auroc",
          value.value(),
          value.low(),
          value.high(),
          behind.value(),
          behind.low(),
          behind.high(),
          means[i],
          Arrays.stream(winners).filter(winner -> winner == index).count(),
          i == chosen);
    }
    return table;
  }

  private String folderOf(Pair pair) {
    return pairs.size() == 1 ? "" : SafeNames.of(pair.encoder + "." + pair.architecture);
  }
}
