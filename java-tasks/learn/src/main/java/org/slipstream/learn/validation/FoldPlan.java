package org.slipstream.learn.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.core.TcgaBarcode;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.data.TooFewPatients;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Quantiles;

/** Who trains, who calibrates and who is held out, in every fold. */
final class FoldPlan {
  private static final int SINGLE_SPLIT_PARTS = 5;
  private static final int TIME_STRATA = 4;

  /** Patients to train on, and others to check the result on. */
  record Split(List<Patient> training, List<Patient> heldOut) {}

  private final Dataset data;
  private final long seed;
  private final List<Patient> validation;
  private final List<Patient> test;
  private final List<Split> folds;
  private final List<String> warnings = new ArrayList<>();

  FoldPlan(Dataset data, int wantedFolds, long seed) {
    this.data = data;
    this.seed = seed;
    refusePeopleInTwoPlaces();
    List<Patient> marked = inSplit("val");
    boolean validationTests = wantedFolds == 1 && inSplit("test").isEmpty();
    validation = validationTests ? List.of() : marked;
    test = validationTests ? marked : inSplit("test");
    List<Patient> pool = inSplit("train");
    if (wantedFolds == 1 && test.isEmpty()) {
      throw new InputException("--folds 1 needs patients whose split is test or val");
    }
    requireEnough(pool, Math.max(2, wantedFolds), wantedFolds);
    if (!validation.isEmpty() && rarest(validation) == 0) {
      throw new TooFewPatients(
          "the val split has " + census(validation) + ", too few to calibrate");
    }
    folds = wantedFolds == 1 ? List.of(new Split(pool, List.of())) : outer(pool, wantedFolds);
    for (Split fold : folds) {
      if (rarest(fold.training) < 2) {
        throw new TooFewPatients(
            "with a fold"
                + (sitesOf(pool) > 1 ? " of whole sites" : "")
                + " held out, "
                + census(fold.training)
                + " are left to train on; at least 2 of each are needed");
      }
    }
  }

  List<Split> folds() {
    return folds;
  }

  List<Patient> test() {
    return test;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Splits a fold's training patients again: by site where that leaves enough, else by patient. */
  List<Split> inner(int fold, int wanted) {
    List<Patient> training = folds.get(fold - 1).training;
    if (!validation.isEmpty()) {
      return List.of(new Split(training, validation));
    }
    int parts = Math.min(wanted == 1 ? SINGLE_SPLIT_PARTS : wanted, rarest(training));
    for (boolean bySite : new boolean[] {true, false}) {
      List<Split> all = split(training, parts, bySite, seed + fold * 1_000_003L);
      List<Split> used = wanted == 1 ? all.subList(0, 1) : all;
      List<Patient> checked = used.stream().flatMap(own -> own.heldOut.stream()).toList();
      int least = bySite ? 2 : 1;
      if (all.size() == parts
          && rarest(checked) >= least
          && used.stream().allMatch(own -> rarest(own.training) >= least)) {
        return used;
      }
    }
    throw new TooFewPatients(census(training) + " are too few to train and calibrate a fold");
  }

  private List<Split> outer(List<Patient> pool, int wanted) {
    long sites = sitesOf(pool);
    long siteless = pool.stream().filter(patient -> patient.site() == null).count();
    if (sites == 1) {
      warnings.add("There is only one site, so folds are drawn by patient.");
    } else if (sites > 1 && siteless > 0) {
      warnings.add(siteless + " patients have no site, and may share one with any fold.");
    }
    List<Split> splits = split(pool, wanted, sites > 1, seed);
    if (splits.size() < wanted) {
      warnings.add("Sites are held out whole, which leaves " + splits.size() + " folds.");
    }
    return splits;
  }

  private List<Split> split(List<Patient> patients, int parts, boolean bySite, long ownSeed) {
    Function<Patient, String> group =
        patient ->
            bySite && patient.site() != null
                ? "site " + patient.site()
                : "person " + TcgaBarcode.person(patient.id());
    List<Split> splits = new ArrayList<>();
    for (List<Patient> heldOut :
        StratifiedFolds.deal(patients, group, strata(patients, parts), parts, ownSeed)) {
      Set<String> ids = heldOut.stream().map(Patient::id).collect(Collectors.toSet());
      if (!ids.isEmpty()) {
        splits.add(
            new Split(patients.stream().filter(own -> !ids.contains(own.id())).toList(), heldOut));
      }
    }
    return splits;
  }

  /** Classes; or event and, where events are plenty, the quarter of their times. */
  private ToIntFunction<Patient> strata(List<Patient> patients, int parts) {
    if (!data.task().isSurvival()) {
      return patient -> patient.target().label();
    }
    double[] times = Target.followUp(Patient.targets(patients)).eventTimes();
    double[] edges = Quantiles.edges(times, times.length >= TIME_STRATA * parts ? TIME_STRATA : 1);
    return patient ->
        2 * Quantiles.groupOf(patient.target().time(), edges) + (patient.target().event() ? 1 : 0);
  }

  private void requireEnough(List<Patient> pool, int least, int wantedFolds) {
    int rarest = rarest(pool);
    if (data.task().isSurvival() && rarest == 0) {
      throw new TooFewPatients(
          "there are no events among the "
              + pool.size()
              + " training patients; event is 1 where"
              + " the event was seen, and censorship 1 where it was not");
    }
    long present = pool.stream().map(patient -> patient.target().label()).distinct().count();
    if (!data.task().isSurvival() && present < 2) {
      throw new TooFewPatients(
          "the training patients have one class only (" + census(pool) + "), and two are needed");
    }
    if (rarest < least) {
      throw new TooFewPatients(
          "too few labelled patients for "
              + wantedFolds
              + " folds: there are "
              + census(pool)
              + ", and at least "
              + least
              + " of each are needed"
              + (rarest >= 3 ? "; add patients or use --folds " + rarest : ""));
    }
  }

  /** Slides of one TCGA participant may come as several bags. */
  private void refusePeopleInTwoPlaces() {
    Map<String, Annotation> people = new HashMap<>();
    for (Patient patient : data.patients()) {
      String person = TcgaBarcode.person(patient.id());
      people.merge(
          person,
          new Annotation(null, null, splitOf(patient), Objects.toString(patient.site(), "none")),
          (first, second) -> first.merge(second, person, InputException::new));
    }
  }

  private List<Patient> inSplit(String split) {
    return data.patients().stream().filter(patient -> splitOf(patient).equals(split)).toList();
  }

  private static String splitOf(Patient patient) {
    return Objects.requireNonNullElse(patient.split(), "train");
  }

  private static long sitesOf(List<Patient> patients) {
    return patients.stream().map(Patient::site).filter(Objects::nonNull).distinct().count();
  }

  /** The size of the smallest class, or the number of events. */
  private int rarest(List<Patient> patients) {
    return Arrays.stream(counts(patients)).min().orElse(0);
  }

  private int[] counts(List<Patient> patients) {
    int[] counts = new int[Math.max(1, data.classes().size())];
    for (Target target : Patient.targets(patients)) {
      counts[target.label()] += !data.task().isSurvival() || target.event() ? 1 : 0;
    }
    return counts;
  }

  private String census(List<Patient> patients) {
    int[] counts = counts(patients);
    return data.task().isSurvival()
        ? counts[0] + " events"
        : IntStream.range(0, counts.length)
            .mapToObj(label -> counts[label] + " labelled " + data.classes().get(label))
            .collect(Collectors.joining(", "));
  }
}
