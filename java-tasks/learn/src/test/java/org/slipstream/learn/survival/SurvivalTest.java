package org.slipstream.learn.survival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.table.Row;
import org.slipstream.core.testing.SharedData;
import org.slipstream.learn.Bags;

class SurvivalTest {
  @TempDir Path folder;

  /** Expected values are from R's survival package. */
  @ParameterizedTest
  @CsvSource({
    "efron,-658.747659,0.640329,-0.379422 -0.057438 0.313900 -0.149796 -0.433704 -0.084871 0.091497,0.191379 0.021999 0.307993 0.212224 0.381868 0.195757 0.028649",
    "breslow,-659.120606,0.640423,-0.379022 -0.057246 0.314130 -0.151115 -0.432783 -0.084983 0.091112,0.191364 0.021983 0.308017 0.212123 0.381795 0.195748 0.028631"
  })
  void coxOnRossiMatchesR(
      String ties, double likelihood, double concordance, String betas, String errors) {
    Bags.run(
            "cox",
            "--input",
            SharedData.path("clinical/rossi.csv"),
            "--output",
            folder,
            "--time-column week --event-column arrest --ties " + ties)
        .assertSucceeded();
    List<Row> rows = Bags.rows(folder.resolve("coefficients.csv"), "term");
    Map.of("coefficient", betas, "standard_error", errors)
        .forEach(
            (column, expected) ->
                assertThat(rows.stream().mapToDouble(row -> row.number(column)).toArray())
                    .containsExactly(
                        Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
                        within(2e-6)));
    assertThat(Bags.metrics(folder).get("log_partial_likelihood"))
        .isCloseTo(likelihood, within(1e-5));
    assertThat(Bags.metrics(folder).get("c_index")).isCloseTo(concordance, within(1e-6));
  }

  @Test
  void ridgeCoxStopsWhereItsGradientVanishesWithMoreFeaturesThanPatients() {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(50, -5, 5).toArray())
            .limit(30)
            .toArray(double[][]::new);
    FollowUp followUp = FollowUp.of(List.of(x), row -> Math.rint(5 - row[0]), row -> row[1] < 3);
    CoxRegression model = new CoxRegression(x, followUp, Ties.BRESLOW, 10);
    double[] slopes =
        new PartialLikelihood(
                followUp, Ties.BRESLOW, Arrays.stream(x).mapToDouble(model::risk).toArray())
            .gradient();
    double[] betas = model.coefficients();
    for (int j = 0; j < 50; j++) {
      int feature = j;
      assertThat(IntStream.range(0, 30).mapToDouble(i -> slopes[i] * x[i][feature]).sum())
          .isCloseTo(10 * betas[j], within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,0,1 2,0,2|no events",
        "1,1,5 2,1,5 3,0,5|not determined",
        "1,1,3 2,1,2 3,1,1|not determined",
        "1,1,3 -2,1,2|row 3"
      })
  void coxRefusesWhatCannotBeFitted(String rows, String message) throws IOException {
    Path table =
        Files.writeString(folder.resolve("t.csv"), "time,event,age\n" + rows.replace(' ', '\n'));
    Bags.run("cox", "--input", table, "--output", folder).assertRefused(message);
  }

  /** The leukaemia remission times of Freireich et al. (1963), with their textbook results. */
  @Test
  void kaplanMeierAndLogRankMatchTheTextbook() {
    List<Integer> signedTimes =
        List.of(
            6, 6, 6, -6, 7, -9, 10, -10, -11, 13, 16, -17, -19, -20, 22, 23, -25, -32, -32, -34,
            -35, 1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23);
    RiskGroups groups =
        new RiskGroups(
            FollowUp.of(signedTimes, Math::abs, time -> time > 0),
            IntStream.range(0, 42).map(i -> i / 21).toArray(),
            3);
    List<RiskGroups.Point> treated = groups.curve(0);
    assertThat(treated.get(0).survival()).isCloseTo(0.857, within(1e-3));
    assertThat(treated.get(treated.size() - 1).survival()).isCloseTo(0.448, within(1e-3));
    assertThat(groups.logRankP()).isCloseTo(4.17e-5, within(1e-7));
  }
}
