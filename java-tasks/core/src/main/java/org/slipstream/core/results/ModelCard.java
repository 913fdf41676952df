package org.slipstream.core.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;

/**
 * What a slide model is and how well it did on patients that it had not seen.
 *
 * @param note why there is no model or why it makes no calls, or empty
 * @param betterThanChance false means that the model makes no calls
 * @param threshold the probability from which a slide is called MSI
 * @param ruleOutThreshold below it MSI is ruled out at {@code ruleOutSensitivity}
 * @param metrics by name, such as {@code auroc}, {@code tile_count_auroc} and {@code spared_share}
 * @param warnings what a reader must know of the training data or the metrics
 */
public record ModelCard(
    boolean trained,
    String note,
    String architecture,
    @Nullable FeatureSpace features,
    int folds,
    long seed,
    boolean betterThanChance,
    double threshold,
    double ruleOutThreshold,
    double ruleOutSensitivity,
    Map<String, Estimate> metrics,
    Map<String, Map<String, Estimate>> metricsBySite,
    List<HeldOut> heldOut,
    List<String> warnings) {
  public static final StoredFormat FORMAT = new StoredFormat("model-card", 1);

  /** The card of a run that could not train a model. */
  public static ModelCard untrained(String why, List<String> warnings) {
    return new ModelCard(
        false, why, "", null, 0, 0, false, 0, 0, 0, Map.of(), Map.of(), List.of(), warnings);
  }

  public static ModelCard read(Path file) {
    return Json.read(file, FORMAT, ModelCard.class);
  }

  public void write(Path file) {
    Json.write(file, FORMAT, this);
  }

  /** A value with its 95% interval. */
  public record Estimate(double value, double low, double high) {}

  /** A training patient's label and out-of-fold probability. */
  public record HeldOut(String patient, boolean msi, double probability, int fold) {}
}
