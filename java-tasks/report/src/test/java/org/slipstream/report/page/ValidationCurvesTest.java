package org.slipstream.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.slipstream.core.results.ModelCard.HeldOut;
import org.slipstream.report.page.ValidationCurves.Bin;
import org.slipstream.report.page.ValidationCurves.OperatingPoint;

class ValidationCurvesTest {

  @Test
  void theAreaUnderTheCurveIsTheShareOfPairsInOrderEvenWithTies() {
    Random random = new Random(7);
    for (int round = 0; round < 50; round++) {
      List<HeldOut> patients = new ArrayList<>(List.of(patient(true, 0.5), patient(false, 0.5)));
      random
          .ints(random.nextInt(150), 0, 11)
          .forEach(tenths -> patients.add(patient(random.nextInt(10) < tenths, tenths / 10.0)));
      ValidationCurves curves = ValidationCurves.of(patients);

      double area = 0;
      for (int i = 1; i < curves.points().size(); i++) {
        OperatingPoint from = curves.points().get(i - 1);
        OperatingPoint to = curves.points().get(i);
        area += (to.mss() - from.mss()) * (to.msi() + from.msi()) / 2.0;
      }
      double pairsInOrder = 0;
      for (HeldOut one : patients) {
        for (HeldOut other : patients) {
          if (one.msi() && !other.msi()) {
            pairsInOrder += (1 + Math.signum(one.probability() - other.probability())) / 2;
          }
        }
      }
      assertThat(area).isEqualTo(pairsInOrder);
      assertThat(curves.calibration().stream().mapToInt(Bin::patients).sum())
          .isEqualTo(patients.size());
      assertThat(curves.calibration())
          .extracting(Bin::predicted)
          .isSorted()
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void binsCarryWilsonsInterval() {
    List<HeldOut> patients = new ArrayList<>(Collections.nCopies(8, patient(false, 0.3)));
    patients.addAll(Collections.nCopies(2, patient(true, 0.3)));
    Bin bin = ValidationCurves.of(patients).calibration().get(0);
    assertThat(bin.observed()).isEqualTo(0.2);
    assertThat(bin.low()).isCloseTo(0.0567, within(1e-4));
    assertThat(bin.high()).isCloseTo(0.5098, within(1e-4));
  }

  @Test
  void oneClassGivesNoCurves() {
    assertThat(ValidationCurves.of(List.of(patient(true, 0.9)))).isNull();
    assertThat(ValidationCurves.of(List.of())).isNull();
  }

  private static HeldOut patient(boolean msi, double probability) {
    return new HeldOut("p", msi, probability, 1);
  }
}
