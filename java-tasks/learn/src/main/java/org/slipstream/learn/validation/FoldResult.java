package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.fit.Trainer;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.ModelFiles;

/**
 * A trained fold, as parallel tasks hand it over.
 *
 * @param study a checksum of the patients and the protocol, which all folds must share
 * @param values the calibrated values of the fold's held-out patients and of the test split
 * @param trials each candidate's merit, in the protocol's order; NaN where training diverged
 * @param curves the learning curves of the chosen candidate's networks
 * @param merit the AUROC or C-index within the fold's training patients; null in version 1
 */
public record FoldResult(
    String study,
    int number,
    FoldModel model,
    Map<String, double[]> values,
    double[] trials,
    int chosen,
    List<List<Trainer.Epoch>> curves,
    @Nullable Double merit) {
  public static final StoredFormat FORMAT = new StoredFormat("model-fold", 2);

  public FoldResult(
      String study,
      int number,
      FoldModel model,
      Map<String, double[]> values,
      double[] trials,
      int chosen,
      List<List<Trainer.Epoch>> curves) {
    this(study, number, model, values, trials, chosen, curves, null);
  }

  public static Path fileIn(Path modelsFolder, int number) {
    return fileIn(modelsFolder, "", number);
  }

  /** Each pair of a comparison has a folder of its own. */
  static Path fileIn(Path modelsFolder, String pair, int number) {
    return modelsFolder.resolve("folds").resolve(pair).resolve("fold-" + number + ".arrow");
  }

  public static FoldResult read(Path file) {
    return ModelFiles.read(file, FORMAT, FoldResult.class);
  }

  public void write(Path file) {
    ModelFiles.write(file, FORMAT, this);
  }

  double[] valuesOf(Patient patient) {
    return Objects.requireNonNull(values.get(patient.id()));
  }
}
