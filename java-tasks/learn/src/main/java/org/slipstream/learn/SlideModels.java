package org.slipstream.learn;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.data.SlideFaults;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.model.CohortPredictions;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.Intake;
import org.slipstream.learn.model.Prediction;
import org.slipstream.learn.model.Predictor;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.model.SlideModel;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.validation.Comparison;
import org.slipstream.learn.validation.Protocol;

/** Trains and applies slide models as {@code train --input} and {@code predict --input} do. */
public final class SlideModels {
  private static final int FOLDS = 5;
  private static final double SENSITIVITY = 0.95;

  private SlideModels() {}

  /**
   * Cross-validates the default model on a samplesheet's {@code features} and {@code label}, and
   * writes it with its tables. Its card holds the metrics and warnings.
   */
  public static SlideModel train(Path samplesheet, Path outputFolder, int threads) {
    try (Workers workers = new Workers(threads);
        FeatureFiles files = new FeatureFiles(outputFolder)) {
      Dataset data =
          Dataset.of(
              files.ofSamplesheet(samplesheet),
              Task.CLASSIFICATION,
              workers,
              new SlideFaults(false));
      Protocol protocol =
          new Protocol(
              Protocol.grid(Settings.standard(), Map.of()),
              FOLDS,
              1,
              new Cutoffs.Aims(null, SENSITIVITY, 2));
      return new Comparison(List.of(data), List.of(protocol), workers).finish(null, outputFolder);
    }
  }

  /**
   * Each patient's prediction. It is a call only where {@link SlideModel#objection} has none; the
   * checks of whole batches are those of {@link CohortPredictions}.
   */
  public static Map<String, Prediction> predict(Path model, Path samplesheet, int threads) {
    SlideModel saved = SlideModel.read(model);
    try (Workers workers = new Workers(threads);
        FeatureFiles files = new FeatureFiles(Path.of(System.getProperty("java.io.tmpdir")))) {
      List<Roster.Opened> patients =
          files
              .ofSamplesheet(samplesheet)
              .openChecked(workers, saved::require, new SlideFaults(false));
      Predictor predictor = new Intake(saved, patients, false).predictor(workers);
      Map<String, Prediction> predictions = new TreeMap<>();
      workers
          .map(
              patients,
              own -> Map.entry(own.patient(), predictor.predict(own.patient(), own.bag())))
          .forEach(own -> predictions.put(own.getKey(), own.getValue()));
      return predictions;
    }
  }
}
