package org.slipstream.learn.validation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.fit.Example;
import org.slipstream.learn.fit.Loss;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Trainer;
import org.slipstream.learn.fit.Training;
import org.slipstream.learn.mil.BagSize;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.model.Calibration;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.Familiarity;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.ModelFiles;
import org.slipstream.learn.model.Predictor;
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
    study = ModelFiles.checksum(List.of(protocol, data.task(), data.classes(), patientSummaries()));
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
    return sideBySide(folds, fold -> train(fold, progress));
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
      if (!result.study().equals(study) || result.number() != number) {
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

  /** A loss that compares patients holds a whole batch in memory, so one such runs at a time. */
  private <T, R> List<R> sideBySide(List<T> items, Function<T, R> work) {
    return data.task().comparesPatients()
        ? items.stream().map(work).toList()
        : workers.map(items, work);
  }

  private FoldResult train(int fold, Progress progress) {
    FoldPlan.Split split = plan.folds().get(fold - 1);
    List<Bag> bags = split.training().stream().map(Patient::bag).toList();
    Scaler scaler = Scaler.fit(bags);
    double[] trials = new double[protocol.candidates().size()];
    int chosen = -1;
    List<Trainer.Fit> best = List.of();
    for (int trial = 0; trial < trials.length; trial++) {
      List<Trainer.Fit> fits =
          fit(fold, protocol.candidates().get(trial).settings(), scaler, progress);
      trials[trial] = fits.stream().mapToDouble(Trainer.Fit::merit).sum() / fits.size();
      if (!Double.isNaN(trials[trial]) && (chosen < 0 || trials[trial] > trials[chosen])) {
        chosen = trial;
        best = fits;
      }
    }
    if (chosen < 0) {
      throw new InputException("training diverged in fold " + fold + "; lower --learning-rate");
    }
    FoldModel model =
        calibrated(fold, protocol.candidates().get(chosen).settings(), scaler, best, bags);
    List<Patient> unseen = Stream.concat(split.heldOut().stream(), plan.test().stream()).toList();
    List<double[]> values = Predictor.values(data.task(), model, inputs(unseen), workers);
    Map<String, double[]> byPatient = new TreeMap<>();
    for (int i = 0; i < unseen.size(); i++) {
      if (!Arrays.stream(values.get(i)).allMatch(Double::isFinite)) {
        throw new InputException(unseen.get(i).id() + " has features too large for the model");
      }
      byPatient.put(unseen.get(i).id(), values.get(i));
    }
    List<List<Trainer.Epoch>> curves = best.stream().map(Trainer.Fit::history).toList();
    double[][] inner =
        best.stream()
            .flatMap(fit -> Arrays.stream(fit.outputs()))
            .map(outputs -> model.calibrated(data.task(), List.of(outputs)))
            .toArray(double[][]::new);
    List<Target> targets =
        plan.inner(fold, model.settings().innerFolds()).stream()
            .flatMap(own -> Patient.targets(own.heldOut()).stream())
            .toList();
    double merit = Evaluation.ordering(data.task(), inner, targets).ofAll(inner.length);
    return new FoldResult(study, fold, model, byPatient, trials, chosen, curves, merit);
  }

  private List<Trainer.Fit> fit(int fold, Settings settings, Scaler scaler, Progress progress) {
    List<FoldPlan.Split> splits = plan.inner(fold, settings.innerFolds());
    Training training = settings.training();
    int classes = data.classes().size();
    return sideBySide(
        IntStream.range(0, splits.size()).boxed().toList(),
        member -> {
          List<Patient> patients = splits.get(member).training();
          int sampleSize = BagSize.resolve(settings.network().bagSize(), inputs(patients));
          MilNetwork network =
              new MilNetwork(
                  settings.network(), scaler, data.task().outputs(classes, training), sampleSize);
          Loss loss = data.task().loss(classes, training, Patient.targets(patients));
          long seed = new SplittableRandom(protocol.seed()).nextLong() + fold * 1000L + member;
          return new Trainer<>(network, data.task(), loss, training, workers)
              .fit(examples(patients), examples(splits.get(member).heldOut()), seed, progress);
        });
  }

  private FoldModel calibrated(
      int fold, Settings settings, Scaler scaler, List<Trainer.Fit> fits, List<Bag> bags) {
    List<Target> targets =
        plan.inner(fold, settings.innerFolds()).stream()
            .flatMap(split -> Patient.targets(split.heldOut()).stream())
            .toList();
    double[][] scores =
        fits.stream()
            .flatMap(fit -> Arrays.stream(fit.outputs()))
            .map(data.task()::scores)
            .toArray(double[][]::new);
    Calibration calibration = Calibration.fit(scores, targets);
    double[][] values = Arrays.stream(scores).map(calibration::apply).toArray(double[][]::new);
    return new FoldModel(
        settings,
        data.task().outputs(data.classes().size(), settings.training()),
        scaler,
        fits.stream().map(Trainer.Fit::weights).toList(),
        calibration,
        Cutoffs.fit(values, targets, protocol.aims()),
        Familiarity.limit(scaler, bags));
  }

  private static List<Instances> inputs(List<Patient> patients) {
    return patients.stream().<Instances>map(Patient::bag).toList();
  }

  private static List<Example<Instances>> examples(List<Patient> patients) {
    return patients.stream().map(own -> new Example<Instances>(own.bag(), own.target())).toList();
  }
}
