package org.slipstream.learn.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.results.ModelCard;
import org.slipstream.learn.fit.Task;

/**
 * An ensemble over cross-validation folds, saved as one file.
 *
 * @param classes empty for survival
 * @param cutoffs for new patients; a training patient meets those of their fold
 * @param heldOutIn the fold, from 1, that did not train on each training patient; 0 if all did
 */
public record SlideModel(
    ModelCard card,
    Task task,
    List<String> classes,
    FeatureSpace features,
    List<FoldModel> folds,
    Cutoffs cutoffs,
    Map<String, Integer> heldOutIn) {
  public static final StoredFormat FORMAT = new StoredFormat("slide-model", 1);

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

  Cutoffs cutoffsFor(String patient) {
    return outOfFold(patient) ? foldsFor(patient).get(0).cutoffs() : cutoffs;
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
