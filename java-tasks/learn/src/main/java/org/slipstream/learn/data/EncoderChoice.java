package org.slipstream.learn.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.learn.bags.NoFeatures;
import org.slipstream.learn.bags.Slide;

/**
 * Which encoder's features to take from slides' folders. Ready-made features stand in for any.
 *
 * @param named by {@code --encoder}
 * @param models the encoder of the model that is to be applied
 */
@Internal
public record EncoderChoice(@Nullable String named, @Nullable String models) {
  /** The only encoder that the folders hold. */
  public static final EncoderChoice ONLY = new EncoderChoice(null, null);

  private static final String IMPORTED = "imported";

  /** The way to each slide's features. A run has already dealt with its unusable slides. */
  Function<SlideFolder, Roster.Source> among(List<SlideFolder> slides, boolean keepsUnusable) {
    String encoder = choose(slides);
    return slide -> new Roster.Source(slide.id(), () -> open(slide, encoder, keepsUnusable));
  }

  private String choose(List<SlideFolder> slides) {
    List<SlideFolder> embedded =
        slides.stream().filter(slide -> !List.of(IMPORTED).containsAll(slide.encoders())).toList();
    if (embedded.isEmpty()) {
      return IMPORTED;
    }
    boolean fits =
        models != null && SlideFolder.encodersOf(embedded).contains(SafeNames.of(models));
    return SlideFolder.chooseEncoder(embedded, named == null && fits ? models : named);
  }

  private static Slide open(SlideFolder slide, String encoder, boolean keepsUnusable) {
    String held = slide.hasFeatures(encoder) ? encoder : IMPORTED;
    if (!slide.hasFeatures(held)) {
      throw new NoFeatures(slide.folder() + ": has no features of " + encoder);
    }
    // embed-tiles stores the features of a slide with another stain or too little tissue too.
    JsonNode quality =
        Files.exists(slide.quality()) && !held.equals(IMPORTED) && !keepsUnusable
            ? Json.readTree(slide.quality())
            : null;
    if (quality != null && !quality.path("usable").asBoolean(true)) {
      throw new NoFeatures(slide.folder() + ": is not usable: " + quality.path("cause").asText());
    }
    return Slide.open(slide.id(), slide.features(held));
  }
}
