package org.slipstream.learn.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetricsTest {
  @Test
  void rankingMeasuresHandleTies() {
    boolean[] positive = {true, false, true, false, true};
    Ranking ranking = new Ranking(new double[] {0.9, 0.8, 0.8, 0.1, 0.05}, i -> positive[i]);
    assertThat(ranking.auroc().ofAll(5)).isCloseTo(3.5 / 6, within(1e-12));
    assertThat(ranking.auprc().ofAll(5)).isCloseTo((1 + 2.0 / 3 + 0.6) / 3, within(1e-12));
    assertThat(ranking.auroc().of(new int[] {1, 0, 1, 0, 1})).isNaN();
  }

  @Test
  void confusionMeasuresAverageOverThreeClasses() {
    Confusion confusion = new Confusion(new int[] {0, 0, 1, 2}, new int[] {0, 1, 1, 1}, 3);
    assertThat(confusion.accuracy().ofAll(4)).isEqualTo(0.5);
    assertThat(confusion.balancedAccuracy().ofAll(4)).isEqualTo(0.5);
    assertThat(confusion.f1().ofAll(4)).isCloseTo((2.0 / 3 + 0.5) / 3, within(1e-12));
  }

  @Test
  void concordanceEqualsCountingPairsInAnyResample() {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      double[] risks =
          random.ints(30, 0, 8).mapToDouble(risk -> risk + random.nextDouble() * 1e-9).toArray();
      double[] times = random.ints(30, 0, 10).asDoubleStream().toArray();
      int[] counts = random.ints(30, 0, 3).toArray();
      boolean[] events = new boolean[30];
      IntStream.range(0, 30).forEach(i -> events[i] = random.nextBoolean());
      double score = 0;
      double pairs = 0;
      for (int i = 0; i < 30; i++) {
        for (int j = 0; j < 30; j++) {
          if (events[i] && (times[j] > times[i] || (times[j] == times[i] && !events[j]))) {
            pairs += counts[i] * counts[j];
            score +=
                counts[i]
                    * counts[j]
                    * (Math.abs(risks[i] - risks[j]) <= 1e-8 ? 0.5 : risks[i] > risks[j] ? 1 : 0);
          }
        }
      }
      assertThat(new Concordance(risks, times, events).of(counts))
          .isCloseTo(score / pairs, within(1e-12));
    }
  }

  @Test
  void intervalsHaveTheirKnownWidths() {
    Estimates estimates =
        new Estimates(400, 1)
            .bootstrap("half", counts -> IntStream.range(0, 200).map(i -> counts[i]).sum() / 400.0)
            .share("nine", i -> i < 9, i -> true);
    assertThat(estimates.byName().get("half").low()).isCloseTo(0.451, within(0.008));
    assertThat(estimates.byName().get("nine").low()).isCloseTo(0.7009, within(1e-4));
  }

  @Test
  void aPerfectScoreOnFewPatientsIsNotCertain() {
    int[] labels = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1};
    double[] scores = IntStream.range(0, labels.length).asDoubleStream().toArray();
    Estimates estimates =
        new Estimates(labels.length, 1)
            .score("auroc", new Ranking(scores, i -> labels[i] == 1).auroc(), labels);
    assertThat(estimates.byName().get("auroc").value()).isEqualTo(1);
    // Clopper and Pearson's bound for 4 of 4.
    assertThat(estimates.byName().get("auroc").low()).isCloseTo(0.3976, within(1e-4));
  }
}
