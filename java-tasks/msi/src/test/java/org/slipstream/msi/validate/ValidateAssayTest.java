package org.slipstream.msi.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.msi.cli.MsiMain;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.testing.Samples;

class ValidateAssayTest {
  private static final Samples SAMPLES = new Samples(15, 150, 0.2);

  @TempDir Path folder;

  private Path counts(String name, SampleCounts counts) {
    CountsFile.write(folder.resolve(name + ".arrow"), counts);
    return folder.resolve(name + ".arrow");
  }

  private List<Row> table(String name, String column) {
    return TableReader.requiring(column).read(folder.resolve("out").resolve(name));
  }

  @Test
  void measuresEveryMethodTheLociAndTheLimit() throws IOException {
    List<Object> args =
        new ArrayList<>(List.of("msi-validate", "--output", folder.resolve("out"), "--msi"));
    for (int i = 0; i < 4; i++) {
      args.add(counts("msi" + i, SAMPLES.unstable("msi" + i, 0.3)));
    }
    args.add(counts("<b>missed", SAMPLES.stable("missed")));
    args.add("--mss");
    for (int i = 0; i < 16; i++) {
      // Two stable samples have an odd last locus, which leaves one without a call.
      int odd = i < 2 ? -3 - 5 * i : 0;
      args.add(counts("mss" + i, SAMPLES.shifted("mss" + i, 0.2, locus -> locus == 14 ? odd : 0)));
    }
    CommandRun run = CommandRun.of(MsiMain.CLI, args.toArray()).assertSucceeded();
    assertThat(run.out())
        .contains("sensitivity 80% (38 to 96), 4 of 5", "specificity 94% (72 to 99), 15 of 16");
    assertThat(run.err()).contains("only 5 patients are known to be MSI");

    List<Row> methods = table("methods.csv", "method");
    assertThat(methods)
        .extracting(row -> row.text("method"))
        .containsExactly("slipstream", "msings", "msisensor", "msisensor-pro");
    assertThat(methods.get(0).number("false_msi")).isZero();
    assertThat(methods.get(0).number("false_mss")).isEqualTo(1);
    assertThat(methods.get(0).number("suggested_threshold")).isBetween(20.0, 50.0);
    assertThat(methods.get(2).number("no_call_rate")).isEqualTo(1);

    Map<String, String> verdicts = new HashMap<>();
    table("loci.csv", "verdict")
        .forEach(row -> verdicts.put(row.text("start"), row.text("verdict")));
    assertThat(verdicts).containsEntry("1000", "helps").containsEntry("3000", "says little");

    List<Row> mixtures = table("detection.csv", "detected");
    assertThat(mixtures.get(0).number("detected")).isEqualTo(0.8);
    assertThat(mixtures.get(mixtures.size() - 2).number("detected")).isLessThan(0.3);
    assertThat(mixtures)
        .filteredOn(row -> row.number("msi_percent") == 0)
        .hasSize(4)
        .allMatch(row -> row.number("called_msi") == 0);
    assertThat(Files.readString(folder.resolve("out/validation.html")))
        .contains("&lt;b&gt;missed")
        .doesNotContain("<b>missed");
  }

  @Test
  void aLocusThatIsOftenUnstableInStableSamplesMisleads() {
    Locus locus = Samples.locus(0);
    assertThat(new LocusSummary(locus, "", new Rate(5, 5), new Rate(3, 20)).verdict())
        .isEqualTo(LocusSummary.Verdict.MISLEADS);
    assertThat(new LocusSummary(locus, "", new Rate(5, 5), new Rate(1, 5)).verdict())
        .isEqualTo(LocusSummary.Verdict.HELPS);
    assertThat(new LocusSummary(locus, "", new Rate(1, 1), new Rate(0, 5)).verdict())
        .isEqualTo(LocusSummary.Verdict.TOO_FEW_SAMPLES);
  }

  @Test
  void theSuggestionLiesInTheBestGapOrIsAbsent() {
    assertThat(MethodSummary.suggest(new double[] {30, 80}, new double[] {0, 2, 10})).isEqualTo(20);
    assertThat(MethodSummary.suggest(new double[] {1}, new double[] {5, 9})).isNaN();
    assertThat(MethodSummary.suggest(new double[0], new double[] {5, 9})).isNaN();
  }

  @Test
  void mixturesHoldTheAskedShareAndNoMoreReadsThanThereAre() {
    SplittableRandom random = new SplittableRandom(1);
    LengthHistogram mixed =
        Dilutions.mixed(
            LengthHistogram.of(10, 50_000), LengthHistogram.of(20, 16_000), 0.2, 0.5, random);
    assertThat(mixed.depth()).isCloseTo(10_000, within(300));
    assertThat(mixed.count(10)).isCloseTo(2000, within(150));
  }

  @Test
  void oneKindOfSampleLeavesTheOtherMeasureUnknown() {
    Path only = counts("msi", SAMPLES.unstable("msi", 0.4));
    CommandRun run =
        CommandRun.of(MsiMain.CLI, "msi-validate", "--msi", only, "--output", folder.resolve("out"))
            .assertSucceeded();
    assertThat(run.err()).contains("specificity is unknown");
    assertThat(table("methods.csv", "method").get(0).isMissing("specificity")).isTrue();
    CommandRun.of(MsiMain.CLI, "msi-validate", "--msi", only, "--mss", only, "--output", folder)
        .assertRefused("listed twice");
  }
}
