package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 */
public record FoldResult(
    String study,
    int number,
    FoldModel model,
    Map<String, double[]> values,
    double[] trials,
    int chosen,
    List<List<Trainer.Epoch>> curves) {
  public static final StoredFormat FORMAT = new StoredFormat("model-fold", 1);

  public static Path fileIn(Path modelsFolder, int number) {
    return modelsFolder.resolve("folds").resolve("fold-" + number + ".arrow");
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
