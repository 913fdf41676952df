package org.slipstream.learn.validation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.slipstream.learn.linear.Blend;
import org.slipstream.learn.linear.LinearModel;
import org.slipstream.learn.mil.BagSize;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.model.Calibration;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.FoldModel;
import org.slipstream.learn.model.Origins;
import org.slipstream.learn.model.Predictor;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.sites.FamiliarRange;
import org.slipstream.learn.sites.SiteCorrection;

/** Trains one fold, from its training patients alone, and scores the patients that it left out. */
final class FoldTraining {
  private final Dataset data;
  private final Protocol protocol;
  private final FoldPlan plan;
  private final int fold;
  private final Workers workers;
  private final Progress progress;
  private final Origins origins;
  private final List<Patient> training;
  private final SiteCorrection sites;
  private final Map<String, Bag> corrected = new HashMap<>();
  private final Scaler scaler;

  /** One inner split's networks and linear model, and the patients who check them. */
  private record Part(
      Trainer.@Nullable Fit network,
      @Nullable LinearModel linear,
      List<Example<Instances>> checked) {}

  /** One candidate's parts. */
  private record Trial(Settings settings, List<Part> parts, double merit) {}

  FoldTraining(
      Dataset data,
      Protocol protocol,
      FoldPlan plan,
      int fold,
      Workers workers,
      Progress progress) {
    this.data = data;
    this.protocol = protocol;
    this.plan = plan;
    this.fold = fold;
    this.workers = workers;
    this.progress = progress;
    origins = Origins.of(data.patients());
    training = plan.folds().get(fold - 1).training();
    sites = SiteCorrection.fit(origins.members(training), protocol.correctsSites());
    training.forEach(own -> corrected.put(own.id(), sites.apply(own.bag(), origins.of(own.id()))));
    scaler = Scaler.fit(bags(training));
  }

  /** A loss that compares patients holds a whole batch in memory, so one such runs at a time. */
  static <T, R> List<R> sideBySide(
      Dataset data, Workers workers, List<T> items, Function<T, R> work) {
    return data.task().comparesPatients()
        ? items.stream().map(work).toList()
        : workers.map(items, work);
  }

  FoldResult run(String study) {
    double[] merits = new double[protocol.candidates().size()];
    int chosen = -1;
    Trial best = null;
    for (int number = 0; number < merits.length; number++) {
      Trial trial = attempt(protocol.candidates().get(number).settings());
      merits[number] = trial.merit;
      if (!Double.isNaN(trial.merit) && (best == null || trial.merit > best.merit)) {
        chosen = number;
        best = trial;
      }
    }
    if (best == null) {
      throw new InputException("training diverged in fold " + fold + "; lower --learning-rate");
    }
    List<Trainer.Fit> networks =
        best.parts.stream().map(Part::network).filter(Objects::nonNull).toList();
    List<Example<Instances>> checked =
        best.parts.stream().flatMap(part -> part.checked.stream()).toList();
    List<Target> targets = Example.targets(checked);
    int[] tiles = checked.stream().mapToInt(own -> own.input().size()).toArray();
    double[][] networkScores =
        networks.stream()
            .flatMap(fit -> Arrays.stream(fit.outputs()))
            .map(data.task()::scores)
            .toArray(double[][]::new);
    double[][] linearScores =
        best.parts.stream()
            .flatMap(part -> Arrays.stream(linearOutputs(part)))
            .map(data.task()::scores)
            .toArray(double[][]::new);
    List<LinearModel> linears =
        best.parts.stream().map(Part::linear).filter(Objects::nonNull).toList();
    Blend blend =
        Blend.fit(
            networkScores,
            linearScores,
            linears.isEmpty() ? null : LinearModel.mean(linears),
            tiles,
            scores -> Evaluation.ordering(data.task(), scores, targets));
    double[][] scores = blend.scores(networkScores, linearScores, tiles);
    Calibration calibration = Calibration.fit(scores, targets);
    double[][] values = Arrays.stream(scores).map(calibration::apply).toArray(double[][]::new);
    FoldModel model =
        new FoldModel(
            best.settings,
            outputs(best.settings),
            scaler,
            blend.networkWeight() == 0
                ? List.of()
                : networks.stream().map(Trainer.Fit::weights).toList(),
            calibration,
            Cutoffs.fit(values, targets, protocol.aims()),
            0,
            sites,
            blend,
            FamiliarRange.fit(origins.members(training)));
    return new FoldResult(
        study,
        fold,
        model,
        unseenValues(model),
        merits,
        chosen,
        networks.stream().map(Trainer.Fit::history).toList(),
        Evaluation.ordering(data.task(), values, targets).ofAll(values.length));
  }

  private Trial attempt(Settings settings) {
    List<FoldPlan.Split> splits = plan.inner(fold, settings.innerFolds());
    List<Part> parts =
        sideBySide(
            data,
            workers,
            IntStream.range(0, splits.size()).boxed().toList(),
            member -> {
              List<Patient> patients = splits.get(member).training();
              List<Example<Instances>> checked = asStrangers(splits.get(member));
              Loss loss =
                  data.task()
                      .loss(data.classes().size(), settings.training(), Patient.targets(patients));
              Settings.Linear linear =
                  Objects.requireNonNullElse(settings.linear(), Settings.Linear.NONE);
              if (linear == Settings.Linear.ONLY) {
                progress.advance(settings.training().epochs());
              }
              return new Part(
                  linear == Settings.Linear.ONLY
                      ? null
                      : network(settings, member, patients, checked, loss),
                  linear == Settings.Linear.NONE
                      ? null
                      : LinearModel.fit(
                          sites.scaler(),
                          bags(patients),
                          Patient.targets(patients),
                          loss,
                          outputs(settings)),
                  checked);
            });
    return new Trial(
        settings,
        parts,
        parts.stream().mapToDouble(part -> merit(settings, part)).sum() / parts.size());
  }

  private Trainer.Fit network(
      Settings settings,
      int member,
      List<Patient> patients,
      List<Example<Instances>> checked,
      Loss loss) {
    List<Bag> bags = bags(patients);
    MilNetwork network =
        new MilNetwork(
            settings.network(),
            scaler,
            outputs(settings),
            BagSize.resolve(settings.network().bagSize(), bags));
    List<Example<Instances>> examples =
        IntStream.range(0, bags.size())
            .mapToObj(i -> new Example<Instances>(bags.get(i), patients.get(i).target()))
            .toList();
    long seed = new SplittableRandom(protocol.seed()).nextLong() + fold * 1000L + member;
    return new Trainer<>(network, data.task(), loss, settings.training(), workers)
        .fit(examples, checked, seed, progress);
  }

  private double merit(Settings settings, Part part) {
    if (part.network != null) {
      return part.network.merit();
    }
    List<Target> targets = Example.targets(part.checked);
    double[][] outputs = linearOutputs(part);
    double loss =
        data.task()
            .loss(data.classes().size(), settings.training(), Patient.targets(training))
            .evaluate(outputs, targets)
            .loss();
    return settings.training().monitor().merit(data.task(), loss, outputs, targets)[0];
  }

  /** Hospitals that an inner split holds out are corrected as new ones are, without labels. */
  private List<Example<Instances>> asStrangers(FoldPlan.Split split) {
    Set<String> strangers =
        split.heldOut().stream()
            .map(own -> origins.of(own.id()).name())
            .collect(Collectors.toCollection(HashSet::new));
    split.training().forEach(own -> strangers.remove(origins.of(own.id()).name()));
    SiteCorrection unaware = sites.without(strangers);
    return split.heldOut().stream()
        .map(
            own ->
                new Example<Instances>(
                    unaware.apply(own.bag(), origins.of(own.id())), own.target()))
        .toList();
  }

  private static double[][] linearOutputs(Part part) {
    LinearModel linear = part.linear;
    return linear == null
        ? new double[0][]
        : part.checked.stream()
            .map(own -> linear.outputs(new Bag(own.input().slides())))
            .toArray(double[][]::new);
  }

  private Map<String, double[]> unseenValues(FoldModel model) {
    List<Patient> unseen =
        Stream.concat(plan.folds().get(fold - 1).heldOut().stream(), plan.test().stream()).toList();
    List<Instances> bags =
        unseen.stream()
            .<Instances>map(own -> model.corrected(own.bag(), origins.of(own.id())))
            .toList();
    List<double[]> values = Predictor.valuesOfCorrected(data.task(), model, bags, workers);
    Map<String, double[]> byPatient = new TreeMap<>();
    for (int i = 0; i < unseen.size(); i++) {
      if (!Arrays.stream(values.get(i)).allMatch(Double::isFinite)) {
        throw new InputException(unseen.get(i).id() + " has features too large for the model");
      }
      byPatient.put(unseen.get(i).id(), values.get(i));
    }
    return byPatient;
  }

  private int outputs(Settings settings) {
    return data.task().outputs(data.classes().size(), settings.training());
  }

  private List<Bag> bags(List<Patient> patients) {
    return patients.stream().map(own -> Objects.requireNonNull(corrected.get(own.id()))).toList();
  }
}
