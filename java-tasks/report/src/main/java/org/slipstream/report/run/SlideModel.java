package org.slipstream.report.run;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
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
