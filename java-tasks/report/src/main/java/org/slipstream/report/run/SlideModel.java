package org.slipstream.report.run;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ModelCard;

/**
 * Whether the run had a slide model, and how far it can be trusted.
 *
 * @param card absent unless a model was trained or given
 * @param note why there is no model, or what the card adds
 */
public record SlideModel(Standing standing, @Nullable ModelCard card, String note) {

  /** What the model is good for. */
  public enum Standing {
    /** The cohort has no slides, or the run stopped before training. */
    NOT_WANTED,
    NOT_TRAINED,
    NO_BETTER_THAN_CHANCE,
    USABLE
  }

  static SlideModel of(ModelCard card) {
    if (!card.trained()) {
      return notTrained(card.note());
    }
    return new SlideModel(
        card.betterThanChance() ? Standing.USABLE : Standing.NO_BETTER_THAN_CHANCE,
        card,
        card.note());
  }

  static SlideModel notTrained(String why) {
    return new SlideModel(Standing.NOT_TRAINED, null, why);
  }

  /** One sentence for the closing lines and the report; empty if no model was wanted. */
  public String verdict() {
    return switch (standing) {
      case NOT_WANTED -> "";
      case NOT_TRAINED ->
          "No slide model could be trained, so there are no slide calls"
              + (note.isEmpty() ? "." : ": " + note.replaceFirst("\\.?$", "."));
      case NO_BETTER_THAN_CHANCE ->
          "The slide model is no better than chance" + auroc() + ", so it makes no slide calls.";
      case USABLE -> "The slide model is better than chance" + auroc() + ".";
    };
  }

  private String auroc() {
    ModelCard.Estimate auroc = card == null ? null : card.metrics().get("auroc");
    return auroc == null
        ? ""
        : String.format(
            Locale.ROOT,
            " (out-of-fold AUROC %.2f, 95%% interval %.2f to %.2f)",
            auroc.value(),
            auroc.low(),
            auroc.high());
  }
}
