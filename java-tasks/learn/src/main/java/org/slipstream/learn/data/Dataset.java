package org.slipstream.learn.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.learn.bags.FeatureSpaces;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.nn.Workers;

/**
 * The patients for whom a task's answer is known, in the order of their names.
 *
 * @param classes empty for survival
 */
public record Dataset(
    Task task,
    List<String> classes,
    FeatureSpace space,
    List<Patient> patients,
    List<String> warnings) {
  /** Opens the slides of the patients who suit the task. */
  public static Dataset of(Roster roster, Task task, Workers workers, SlideFaults faults) {
    return ofEach(List.of(roster), task, null, workers, faults).get(0);
  }

  /** One data set for each encoder's roster, of the patients who are in all. */
  @Internal
  public static List<Dataset> ofEach(
      List<Roster> rosters,
      Task task,
      @Nullable String positive,
      Workers workers,
      SlideFaults faults) {
    List<List<Roster.Opened>> opened =
        rosters.stream()
            .map(
                roster ->
                    roster.only(entry -> entry.known().suits(task)).open(workers, null, faults))
            .toList();
    Map<String, Long> counts =
        opened.stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(Roster.Opened::patient, Collectors.counting()));
    List<Dataset> each = new ArrayList<>();
    for (List<Roster.Opened> own : opened) {
      List<Roster.Opened> common =
          own.stream()
              .filter(one -> counts.getOrDefault(one.patient(), 0L) == rosters.size())
              .toList();
      each.add(of(rosters.get(each.size()).warning(faults.leftOut()), common, task, positive));
    }
    return each;
  }

  private static Dataset of(
      Roster roster, List<Roster.Opened> opened, Task task, @Nullable String positive) {
    String answer = task.isSurvival() ? "a survival time and event" : "a label";
    if (opened.isEmpty()) {
      throw new TooFewPatients("no patient has both tile features and " + answer);
    }
    List<Label> labels =
        task.isSurvival()
            ? List.of()
            : opened.stream().map(own -> Objects.requireNonNull(own.known().label())).toList();
    Classes classes = new Classes(labels, positive);
    List<Patient> patients = new ArrayList<>();
    for (Roster.Opened own : opened) {
      Target target =
          task.isSurvival()
              ? Objects.requireNonNull(own.known().survival())
              : Target.ofClass(classes.numberOf(labels.get(patients.size())));
      patients.add(
          new Patient(own.patient(), own.bag(), target, own.known().split(), own.known().site()));
    }
    List<String> warnings = new ArrayList<>(roster.warnings());
    if (positive == null && classes.positiveIsAGuess()) {
      warnings.add(
          "The positive class is "
              + classes.names().get(1)
              + ", as the later by name; --positive-class names another.");
    }
    List<String> leftOut =
        roster.only(entry -> !entry.known().suits(task)).entries().stream()
            .map(Roster.Entry::patient)
            .toList();
    if (!leftOut.isEmpty()) {
      warnings.add("Patients without " + answer + " do not train: " + ClinicalTable.some(leftOut));
    }
    List<Slide> slides = opened.stream().flatMap(own -> own.bag().slides().stream()).toList();
    return new Dataset(task, classes.names(), FeatureSpaces.commonest(slides), patients, warnings);
  }

  public boolean isBinary() {
    return classes.size() == 2;
  }
}
