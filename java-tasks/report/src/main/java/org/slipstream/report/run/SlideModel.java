package org.slipstream.report.run;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.results.ModelCard;

/**
 * Whether the run had a slide model, and how far it can be trusted.
 *
 * @param card absent unless a model was trained or given
 * @param verdict one sentence for the closing lines and the report; empty if there is nothing to
 *     say
 */
public record SlideModel(Standing standing, @Nullable ModelCard card, String verdict) {
  static final SlideModel UNUSED = new SlideModel(Standing.UNUSED, null, "");

  /** What the model is good for. */
  public enum Standing {
    /** The cohort has no slides, the run stopped early, or no slide reached a saved model. */
    UNUSED,
    NOT_TRAINED,
    NO_BETTER_THAN_CHANCE,
    USABLE
  }

  static SlideModel of(ModelCard card) {
    if (!card.trained()) {
      return notTrained(card.note());
    }
    ModelCard.Published published = card.published();
    if (published != null && card.betterThanChance()) {
      return new SlideModel(Standing.USABLE, card, verdictOn(published));
    }
    return card.betterThanChance()
        ? new SlideModel(
            Standing.USABLE, card, "The slide model is better than chance" + auroc(card) + ".")
        : new SlideModel(
            Standing.NO_BETTER_THAN_CHANCE,
            card,
            "The slide model is no better than chance"
                + auroc(card)
                + ", so it makes no slide calls.");
  }

  private static String verdictOn(ModelCard.Published model) {
    return "The slide model is the published "
        + model.name()
        + ", for "
        + model.organ()
        + " cancer only."
        + (model.calibrated() ? "" : " Its score is uncalibrated: it is no probability.")
        + (model.hasRuleOut()
            ? ""
            : " It calls no slide MSS until 'slipstream adapt' has run with labelled slides.");
  }

  /** Whether the model's output may be read as a probability, and not only as a score. */
  @Internal
  public boolean calibrated() {
    return card == null || isCalibrated(card);
  }

  @Internal
  public static boolean isCalibrated(ModelCard card) {
    return card.published() == null || card.published().calibrated();
  }

  /** Whether the card's thresholds mean anything. */
  @Internal
  public static boolean hasThresholds(ModelCard card) {
    return card.published() == null || card.published().hasRuleOut();
  }

  /** What prediction found of each batch of this run's slides. */
  @Internal
  public List<ModelCard.BatchCheck> batches() {
    return card == null ? List.of() : Objects.requireNonNullElse(card.batches(), List.of());
  }

  /** One for each batch that the model does not fit as it is. */
  @Internal
  public List<String> batchWarnings() {
    return batches().stream()
        .map(ModelCard.BatchCheck::note)
        .filter(note -> !note.isEmpty())
        .toList();
  }

  static SlideModel notTrained(String message) {
    // Training's own message may open with the same news.
    String why = message.replaceFirst("^No slide model[^:]*: ", "").replaceFirst("\\.$", "");
    return new SlideModel(
        Standing.NOT_TRAINED,
        null,
        "No slide model could be trained, so there are no slide calls"
            + (why.isEmpty() ? "" : ": " + why)
            + ".");
  }

  /** In parentheses after a space; empty if the card has none. */
  public static String auroc(ModelCard card) {
    ModelCard.Estimate auroc = card.metrics().get("auroc");
    return auroc == null
        ? ""
        : String.format(
            Locale.ROOT,
            " (%s AUROC %.2f, 95%% interval %.2f to %.2f)",
            card.folds() > 1 ? "out-of-fold" : "test",
            auroc.value(),
            auroc.low(),
            auroc.high());
  }
}
