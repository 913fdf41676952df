package org.slipstream.core.results;

import java.nio.file.Path;
import org.slipstream.core.io.SafeNames;

/** Where things lie under {@code --outdir}. Tasks see and write parts of this same tree. */
public record ResultsFolder(Path root) {
  public static final String FEATURES_SUFFIX = ".features.arrow";

  public Path cohort() {
    return root.resolve("pipeline_info/cohort.json");
  }

  public Path baseline() {
    return root.resolve("reads/baseline.arrow");
  }

  public Path reads(String readsId) {
    return root.resolve("reads").resolve(readsId);
  }

  public Path counts(String readsId) {
    return reads(readsId).resolve("counts.arrow");
  }

  /** A {@link ReadsCall}. */
  public Path readsCall(String readsId) {
    return reads(readsId).resolve("call.json");
  }

  public Path slide(String slideId) {
    return root.resolve("slides").resolve(slideId);
  }

  public Path features(String slideId, String encoder) {
    return slide(slideId).resolve(SafeNames.of(encoder) + FEATURES_SUFFIX);
  }

  /** A {@link SlideCall}. */
  public Path slideCall(String slideId) {
    return slide(slideId).resolve("prediction.json");
  }

  /** {@link TileScores}. */
  public Path tileScores(String slideId) {
    return slide(slideId).resolve("tile_scores.arrow");
  }

  public Path models() {
    return root.resolve("models");
  }

  /** The saved slide model; absent when none could be trained. */
  public Path model() {
    return models().resolve("slide.model");
  }

  /** A {@link ModelCard}. */
  public Path modelCard() {
    return models().resolve("card.json");
  }
}
