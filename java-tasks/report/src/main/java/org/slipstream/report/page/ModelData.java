package org.slipstream.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.SlideModel;

/**
 * The slide model's part of the page.
 *
 * @param notes where the model comes from, and how far it carries to other hospitals
 * @param saved whether the model was trained in another run, on other patients
 * @param threshold absent where none was published or set, as is the one for ruling out
 */
record ModelData(
    String verdict,
    List<String> notes,
    List<String> warnings,
    boolean usable,
    boolean saved,
    boolean calibrated,
    boolean adapted,
    @Nullable Double threshold,
    @Nullable Double ruleOutThreshold,
    double ruleOutSensitivity,
    Map<String, Estimate> metrics,
    Map<String, Map<String, Estimate>> metricsBySite,
    List<ModelCard.BatchCheck> batches,
    @Nullable ValidationCurves curves) {

  static @Nullable ModelData of(Run run) {
    SlideModel model = run.model();
    ModelCard card = model.card();
    if (card == null) {
      return null;
    }
    boolean thresholds = SlideModel.hasThresholds(card);
    return new ModelData(
        model.verdict(),
        notes(card),
        card.warnings().stream().filter(each -> !model.batchWarnings().contains(each)).toList(),
        card.betterThanChance(),
        run.settings().parameters().containsKey("model"),
        model.calibrated(),
        card.adapted() != null,
        thresholds ? card.threshold() : null,
        thresholds ? card.ruleOutThreshold() : null,
        card.ruleOutSensitivity(),
        card.metrics(),
        card.metricsBySite(),
        model.batches(),
        ValidationCurves.of(card.heldOut()));
  }

  private static List<String> notes(ModelCard card) {
    List<String> notes = new ArrayList<>();
    ModelCard.Published published = card.published();
    if (published != null) {
      notes.add(
          "It is the work of " + published.citation() + ". Terms: " + published.terms() + ".");
    }
    notes.addAll(adjustments(card));
    Estimate kept = known(card, "rule_out_sensitivity");
    if (kept != null && card.betterThanChance()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The rule-out kept %.0f%% of held-out MSI patients for testing; the true share may be as low as %.0f%%.",
              100 * kept.value(),
              100 * kept.low()));
    }
    Estimate slides = known(card, "unfamiliar_false_alarm_rate");
    Estimate batches = known(card, "batch_false_alarm_rate");
    if (slides != null && batches != null) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Its checks are set to flag %.1f%% of ordinary slides as unfamiliar, and %.1f%% of ordinary batches as shifted.",
              100 * slides.value(),
              100 * batches.value()));
    }
    return notes;
  }

  /** What was done about hospitals, in words that also suit a methods section. */
  static List<String> adjustments(ModelCard card) {
    List<String> sentences = new ArrayList<>();
    String correction = Objects.requireNonNullElse(card.siteCorrection(), "none");
    if (!correction.equals("none")) {
      sentences.add("Features were corrected for each " + correction + ", without labels.");
    }
    ModelCard.Adapted adapted = card.adapted();
    if (adapted != null) {
      sentences.add(
          "The model was adapted on "
              + Wording.count(adapted.slides(), "local slide", "local slides")
              + (adapted.thresholdSetAgain()
                  ? String.format(
                      Locale.ROOT,
                      ", and its rule-out threshold set from %d with labels (%d MSI).",
                      adapted.labelled(),
                      adapted.positives())
                  : "; no rule-out threshold was set from them."));
    }
    return sentences;
  }

  private static @Nullable Estimate known(ModelCard card, String metric) {
    Estimate estimate = card.metrics().get(metric);
    return estimate == null || Double.isNaN(estimate.value()) ? null : estimate;
  }
}
