package org.slipstream.learn.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.results.ModelCard;
import org.slipstream.learn.bags.FeatureSpaces;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.sites.Centre;
import org.slipstream.learn.sites.Origin;

/**
 * An ensemble over cross-validation folds, saved as one file.
 *
 * @param classes empty for survival
 * @param cutoffs for new patients; a training patient meets those of their fold
 * @param heldOutIn the fold, from 1, that did not train on each training patient; 0 if all did
 * @param origins null for a published model, and in files of version 1
 */
public record SlideModel(
    ModelCard card,
    Task task,
    List<String> classes,
    FeatureSpace features,
    List<FoldModel> folds,
    Cutoffs cutoffs,
    Map<String, Integer> heldOutIn,
    @Nullable Origins origins,
    @Nullable Adaptation adaptation) {
  public static final StoredFormat FORMAT = new StoredFormat("slide-model", 2);

  public SlideModel(
      ModelCard card,
      Task task,
      List<String> classes,
      FeatureSpace features,
      List<FoldModel> folds,
      Cutoffs cutoffs,
      Map<String, Integer> heldOutIn) {
    this(card, task, classes, features, folds, cutoffs, heldOutIn, null, null);
  }

  public static SlideModel read(Path file) {
    return ModelFiles.read(file, FORMAT, SlideModel.class);
  }

  public void write(Path file) {
    ModelFiles.write(file, FORMAT, this);
  }

  /** The one fold that has not seen a training patient; for others, all folds. */
  public List<FoldModel> foldsFor(String patient) {
    return outOfFold(patient) ? List.of(folds.get(heldOutIn.getOrDefault(patient, 0) - 1)) : folds;
  }

  public boolean outOfFold(String patient) {
    return heldOutIn.getOrDefault(patient, 0) > 0;
  }

  Adaptation.Tuning tuningFor(String patient, Origin origin) {
    if (outOfFold(patient) && !origin.adapted()) {
      return new Adaptation.Tuning(null, foldsFor(patient).get(0).cutoffs());
    }
    return adaptation == null
        ? new Adaptation.Tuning(null, cutoffs)
        : adaptation.withoutOwn().getOrDefault(patient, adaptation.tuning());
  }

  /**
   * Whether the patient trained or tested the model. Hospitals number their patients alike, so the
   * same name at another site is a new patient, though still scored out of fold in case it is not.
   */
  boolean knows(String patient, @Nullable String site) {
    String trainedAt = origins == null ? null : origins.names().get(patient);
    return trainedAt == null
        ? heldOutIn.containsKey(patient)
        : site == null || site.equals(trainedAt);
  }

  Origin originOfKnown(String patient) {
    return origins == null ? Origin.UNKNOWN : origins.of(patient);
  }

  /** A hospital that the model knows keeps its stored centre; a new one has that of its batch. */
  Origin originOfNew(String name, @Nullable Centre ofBatch) {
    Centre adapted = adaptation == null ? null : adaptation.centreOf(name);
    if (adapted != null) {
      return new Origin(name, adapted, true);
    }
    Centre stored = origins == null ? null : origins.centres().get(name);
    // Unnamed slides may well come from the only place that the model knows.
    boolean fromThere = name.isEmpty() && origins != null && origins.centres().size() == 1;
    return new Origin(name, stored != null || fromThere ? stored : ofBatch, false);
  }

  /**
   * Refuses another encoder's or recipe's features by name. A published model also takes those that
   * name no encoder, as tables and bare tensors do.
   */
  @Internal
  public void require(Slide slide) {
    String encoder = slide.space().encoder().toLowerCase(Locale.ROOT);
    boolean foreign =
        card.published() != null
            && (encoder.matches("table|unknown")
                || (slide.space().tiling() == null && encoder.contains(features.encoder())));
    FeatureSpace renamed =
        new FeatureSpace(
            encoder, "", features.spacing(), features.tileSize(), features.dimension());
    FeatureSpaces.require(
        slide,
        foreign && slide.space().differences(renamed).isEmpty() ? renamed : features,
        "the model's");
  }

  /** Why a prediction must not be used, or empty. */
  public String objection(String patient, Prediction prediction) {
    if (!card.betterThanChance()) {
      return "the slide model is no better than chance";
    }
    if (heldOutIn.containsKey(patient) && !outOfFold(patient)) {
      return "the patient trained the model, which has no fold without them";
    }
    return prediction.unfamiliar() ? "the slide is unlike the training slides" : "";
  }
}
