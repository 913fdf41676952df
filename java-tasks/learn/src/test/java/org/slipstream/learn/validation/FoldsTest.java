package org.slipstream.learn.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slipstream.core.TcgaBarcode;
import org.slipstream.learn.Bags;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.data.Classes;
import org.slipstream.learn.data.Dataset;
import org.slipstream.learn.data.Patient;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.model.Cutoffs;
import org.slipstream.learn.model.ModelFiles;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Workers;

class FoldsTest {
  private static final Bag BAG = new Bag(Slide.of("s", Bags.features(new Random(1), 2, 0, 1)));

  private static Dataset dataset(List<Patient> patients) {
    return new Dataset(Task.CLASSIFICATION, Classes.MSI_NAMES, Bags.SPACE, patients, List.of());
  }

  private static <T> void assertApart(FoldPlan.Split split, Function<Patient, T> key) {
    assertThat(split.training().stream().map(key).toList())
        .doesNotContainAnyElementsOf(split.heldOut().stream().map(key).toList());
  }

  @Test
  void everyPatientIsHeldOutOnceWithTheirWholeSite() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      int sites = 3 + random.nextInt(12);
      List<Patient> patients =
          IntStream.range(0, 120)
              .mapToObj(
                  i ->
                      new Patient(
                          "p" + i,
                          BAG,
                          Target.ofClass(i % 3 / 2),
                          null,
                          "site" + random.nextInt(sites)))
              .toList();
      FoldPlan plan = new FoldPlan(dataset(patients), 5, round);
      assertThat(plan.folds())
          .hasSize(Math.min(5, sites))
          .allSatisfy(fold -> assertApart(fold, Patient::site));
      assertThat(plan.folds().stream().flatMap(fold -> fold.heldOut().stream()))
          .containsExactlyInAnyOrderElementsOf(patients);
      for (FoldPlan.Split inner : plan.inner(1, 3)) {
        assertApart(inner, Patient::id);
        assertThat(plan.folds().get(0).training())
            .containsAll(inner.training())
            .containsAll(inner.heldOut());
      }
    }
  }

  @Test
  void classesAreSpreadEvenlyAndAPersonsSlidesStayTogether() {
    List<Patient> patients =
        IntStream.range(0, 106)
            .mapToObj(
                i ->
                    new Patient(
                        "TCGA-AA-" + (1000 + i / 2) + "-01Z-DX" + i % 2,
                        BAG,
                        Target.ofClass(i < 22 ? 1 : 0),
                        null,
                        null))
            .toList();
    for (FoldPlan.Split fold : new FoldPlan(dataset(patients), 5, 7).folds()) {
      assertApart(fold, patient -> TcgaBarcode.person(patient.id()));
      assertThat(fold.heldOut().size()).isBetween(20, 22);
      assertThat(fold.heldOut().stream().filter(own -> own.target().label() == 1).count())
          .isBetween(4L, 6L);
    }
  }

  /** Anything fitted on held-out patients, scaling and thresholds too, would change the fold. */
  @Test
  void aFoldDoesNotChangeWhenItsHeldOutPatientsDo() {
    Random random = new Random(1);
    List<Patient> patients = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      Bag bag = new Bag(Slide.of("s", Bags.features(random, 3 + i, i % 2, 1)));
      patients.add(new Patient("p" + i, bag, Target.ofClass(i % 2), null, "site" + i / 8));
    }
    Settings settings =
        Settings.standard().with(Map.of("epochs", "2", "patience", "1", "bag-size", "q50"));
    Protocol protocol =
        new Protocol(
            Protocol.grid(settings, Map.of("width", List.of("4", "8"))),
            3,
            1,
            new Cutoffs.Aims(null, 0.95, 2));
    try (Workers workers = new Workers(2)) {
      FoldResult before =
          new CrossValidation(dataset(patients), protocol, workers).train(List.of(1)).get(0);
      patients.replaceAll(
          own ->
              before.values().containsKey(own.id())
                  ? new Patient(
                      own.id(),
                      new Bag(Slide.of("s", Bags.features(random, 99, 50, 9))),
                      Target.ofClass(1 - own.target().label()),
                      null,
                      own.site())
                  : own);
      FoldResult after =
          new CrossValidation(dataset(patients), protocol, workers).train(List.of(1)).get(0);
      assertThat(after.study()).isNotEqualTo(before.study());
      assertThat(ModelFiles.checksum(after.model())).isEqualTo(ModelFiles.checksum(before.model()));
    }
  }
}
