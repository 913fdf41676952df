package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.model.ModelFiles;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Workers;

/**
 * Nested cross-validation. A fold sees only its training patients: it splits them again to train
 * its networks, and uses what those say of the rest to tune, calibrate and place its thresholds.
 */
public final class CrossValidation {
  private final Dataset data;
  private final Protocol protocol;
  private final Workers workers;
  private final FoldPlan plan;
  private final String study;

  /** Refuses data and settings that cannot work, before any training. */
  public CrossValidation(Dataset data, Protocol protocol, Workers workers) {
    this.data = data;
    this.protocol = protocol;
    this.workers = workers;
    protocol.candidates().forEach(own -> own.settings().training().checkFor(data.task()));
    plan = new FoldPlan(data, protocol.folds(), protocol.seed());
    numbers()
        .forEach(fold -> plan.inner(fold, protocol.candidates().get(0).settings().innerFolds()));
    study = checksum(protocol);
  }

  private String checksum(Protocol own) {
    return ModelFiles.checksum(List.of(own, data.task(), data.classes(), patientSummaries()));
  }

  private List<List<Object>> patientSummaries() {
    return data.patients().stream()
        .map(
            own ->
                List.<Object>of(
                    own.id(),
                    own.target(),
                    own.split() + "/" + own.site(),
                    own.bag().size(),
                    Arrays.hashCode(own.bag().moments().mean())))
        .toList();
  }

  /** From 1. There may be fewer than the protocol asks for, if there are fewer sites. */
  public List<Integer> numbers() {
    return IntStream.rangeClosed(1, plan.folds().size()).boxed().toList();
  }

  public List<FoldResult> train(List<Integer> folds) {
    long epochs = 0;
    for (Protocol.Candidate candidate : protocol.candidates()) {
      Settings settings = candidate.settings();
      for (int fold : folds) {
        epochs +=
            (long) plan.inner(fold, settings.innerFolds()).size() * settings.training().epochs();
      }
    }
    Progress progress = new Progress("Training", epochs, "epochs");
    return FoldTraining.sideBySide(
        data,
        workers,
        folds,
        fold -> new FoldTraining(data, protocol, plan, fold, workers, progress).run(study));
  }

  /** Reads the folds that other processes trained on the same data with the same protocol. */
  public List<FoldResult> read(Path modelsFolder) {
    return read(modelsFolder, "");
  }

  List<FoldResult> read(Path modelsFolder, String pair) {
    List<FoldResult> results = new ArrayList<>();
    for (int number : numbers()) {
      Path file = FoldResult.fileIn(modelsFolder, pair, number);
      FoldResult result = FoldResult.read(file);
      String expected = result.merit() == null ? checksum(protocol.asOfVersionOne()) : study;
      if (!result.study().equals(expected) || result.number() != number) {
        throw new InputException(
            file, "was trained on other data or with other flags; give every fold the same");
      }
      results.add(result);
    }
    return results;
  }

  public Study finish(List<FoldResult> results) {
    Scoring scoring = score(results);
    return new Study(scoring, scoring.outOfFold(), List.of(), workers);
  }

  Scoring score(List<FoldResult> results) {
    return new Scoring(data, protocol, plan, results, workers);
  }
}
