package org.slipstream.core.results;

import java.nio.file.Path;

/** Where things lie under {@code --outdir}. Tasks see and write parts of this same tree. */
public record ResultsFolder(Path root) {
  public static final String FEATURES_SUFFIX = SlideFolder.FEATURES_SUFFIX;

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

  public Path slides() {
    return root.resolve(SlideFolder.PARENT_IN_RESULTS);
  }

  public SlideFolder slideFolder(String slideId) {
    return new SlideFolder(slides().resolve(slideId));
  }

  /** The quality of every slide, a row each. */
  public Path slideQuality() {
    return slides().resolve("quality.csv");
  }

  public Path slide(String slideId) {
    return slideFolder(slideId).folder();
  }

  public Path features(String slideId, String encoder) {
    return slideFolder(slideId).features(encoder);
  }

  /** A {@link SlideCall}. */
  public Path slideCall(String slideId) {
    return slideFolder(slideId).prediction();
  }

  /** {@link TileScores}. */
  public Path tileScores(String slideId) {
    return slideFolder(slideId).tileScores();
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

  /** A row for each pair of encoder and architecture. */
  public Path comparison() {
    return models().resolve("comparison.csv");
  }

  /** The folder of one of {@code --analyses}. */
  public Path analysis(String name) {
    return root.resolve("analyses").resolve(name);
  }
}
