package org.slipstream.learn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The expected values are those of varpool's own modules, in double precision. */
class LossesTest {
  private static final double[][] RISKS = {{0.5}, {-0.2}, {1.0}, {0.1}};
  private static final List<Target> FOLLOWED =
      List.of(
          Target.ofSurvival(2, true),
          Target.ofSurvival(3, false),
          Target.ofSurvival(3, true),
          Target.ofSurvival(5, true));

  private static void assertValue(Loss.Value value, double loss, double... gradient) {
    assertThat(value.loss()).isCloseTo(loss, within(1e-6));
    assertThat(Arrays.stream(value.gradient()).flatMapToDouble(Arrays::stream).toArray())
        .containsExactly(gradient, within(1e-6));
  }

  @Test
  void coxMatchesVarpoolEvenWhereItsExponentWouldOverflow() {
    for (double shift : new double[] {0, 5000, -5000}) {
      double[][] risks =
          Arrays.stream(RISKS).map(row -> new double[] {row[0] + shift}).toArray(double[][]::new);
      assertValue(
          new CoxLoss().evaluate(risks, FOLLOWED),
          0.468572,
          -0.184480,
          0.076628,
          0.004415,
          0.103437);
    }
    assertValue(
        new CoxLoss().evaluate(new double[][] {{3000}, {-9000}, {1000}, {-1000}}, FOLLOWED),
        0,
        0,
        0,
        0,
        0);
  }

  @Test
  void rankingMatchesVarpool() {
    assertValue(
        new RankingLoss().evaluate(RISKS, FOLLOWED),
        -0.588841,
        -0.174244,
        0.055428,
        0.007376,
        0.111440);
    assertValue(new RankingLoss().evaluate(new double[][] {{1}}, FOLLOWED.subList(0, 1)), 0, 0);
  }

  @Test
  void discreteTimeMatchesVarpool() {
    double[][] outputs = {{0.2, -0.5, 1.0}, {-1.0, 0.3, 0.0}};
    List<Target> targets = List.of(Target.ofSurvival(10, true), Target.ofSurvival(25, false));
    double[] edges = {10, 20};
    assertValue(
        new DiscreteTimeLoss(edges, 0).evaluate(outputs, targets),
        1.816490,
        0.274917,
        -0.311230,
        0,
        0.134471,
        0.287221,
        0.25);
    assertValue(
        new DiscreteTimeLoss(edges, 0.4).evaluate(outputs, targets),
        1.444337,
        0.274917,
        -0.311230,
        0,
        0.080682,
        0.172333,
        0.15);
    assertThat(DiscreteTimeLoss.risk(new double[] {0, 0})).isEqualTo(-0.75);
  }

  @Test
  void classWeightsFollowClassNumbersAndSurviveABatchOfOne() {
    List<Target> targets = Stream.of(1, 1, 1, 0).map(Target::ofClass).toList();
    Loss loss = new CrossEntropyLoss(CrossEntropyLoss.balancing(targets, 2), 0);
    assertValue(
        loss.evaluate(new double[][] {{0, 0}}, List.of(Target.ofClass(0))), 2 * Math.log(2), -1, 1);
  }
}
