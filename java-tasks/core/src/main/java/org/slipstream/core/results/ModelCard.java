package org.slipstream.core.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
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
 * @param siteCorrection whose mark was removed from the features: site, scanner or none
 * @param batches what {@code predict} found in the slides that it was last given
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
    List<String> warnings,
    @Nullable String siteCorrection,
    @Nullable Published published,
    @Nullable Adapted adapted,
    @Nullable List<BatchCheck> batches) {
  public static final StoredFormat FORMAT = new StoredFormat("model-card", 2);

  public ModelCard(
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
    this(
        trained,
        note,
        architecture,
        features,
        folds,
        seed,
        betterThanChance,
        threshold,
        ruleOutThreshold,
        ruleOutSensitivity,
        metrics,
        metricsBySite,
        heldOut,
        warnings,
        null,
        null,
        null,
        null);
  }

  /** With what was found in some slides, and more warnings. */
  @Internal
  public ModelCard with(List<BatchCheck> found, List<String> more) {
    return new ModelCard(
        trained,
        note,
        architecture,
        features,
        folds,
        seed,
        betterThanChance,
        threshold,
        ruleOutThreshold,
        ruleOutSensitivity,
        metrics,
        metricsBySite,
        heldOut,
        Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
        siteCorrection,
        published,
        adapted,
        found);
  }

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

  /**
   * Another group's model.
   *
   * @param calibrated whether {@code adapt} has made its score a probability
   * @param hasRuleOut whether {@code adapt} has set a threshold, without which it never says MSS
   */
  @Internal
  public record Published(
      String name,
      String citation,
      String organ,
      String terms,
      boolean calibrated,
      boolean hasRuleOut) {}

  /** What {@code adapt} was given: slides, labelled patients, and the MSI patients among those. */
  @Internal
  public record Adapted(int slides, int labelled, int positives, boolean thresholdSetAgain) {}

  /**
   * The new patients of one site or scanner; the name is empty if they have neither.
   *
   * @param shifted whether their features as a whole lie beyond what validation has seen
   * @param needsAdapt also where their labels show that the rule-out fails
   */
  @Internal
  public record BatchCheck(
      String name,
      int patients,
      int unfamiliar,
      boolean shifted,
      boolean needsAdapt,
      String note) {}
}
