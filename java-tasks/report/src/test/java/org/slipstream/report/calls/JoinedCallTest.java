package org.slipstream.report.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.slipstream.core.results.MsiStatus.INDETERMINATE;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Sample;
import org.slipstream.report.run.SlideResult;
import org.slipstream.report.testing.RunFixture;

class JoinedCallTest {
  private static final InputFile FILE = new InputFile("f", "f", "/f");

  /** One letter for each sample or slide: unstable, stable or indeterminate. */
  @ParameterizedTest
  @CsvSource({
    "U,  '', MSI,           false",
    "S,  '', MSS,           false",
    "I,  '', INDETERMINATE, false",
    "'', U,  MSI,           false",
    "'', S,  MSS,           false",
    "'', I,  INDETERMINATE, false",
    "'', '', INDETERMINATE, false",
    "U,  U,  MSI,           false",
    "U,  S,  MSI,           true",
    "S,  U,  MSS,           true",
    "S,  I,  MSS,           false",
    "I,  U,  MSI,           false",
    "I,  S,  MSS,           false",
    "I,  I,  INDETERMINATE, false",
    "UI, '', MSI,           false",
    "US, '', INDETERMINATE, true",
    "US, S,  INDETERMINATE, true",
    "'', US, INDETERMINATE, true",
    "'', SSU, INDETERMINATE, true",
    "'', SI, MSS,           false",
    "S,  US, MSS,           true"
  })
  void followsTheDocumentedRule(
      String samples, String slides, MsiStatus status, boolean discordant) {
    JoinedCall call = join(statuses(samples), statuses(slides));
    assertThat(call.status()).isEqualTo(status);
    assertThat(call.discordant()).isEqualTo(discordant);
    assertThat(call.readsStatus() == null).isEqualTo(samples.isEmpty());
    assertThat(call.slideStatus() == null).isEqualTo(slides.isEmpty());
  }

  @Test
  void orderNeverMattersAndNoDoubtGoesUnexplained() {
    Random random = new Random(11);
    for (int round = 0; round < 2000; round++) {
      List<MsiStatus> samples = randomStatuses(random);
      List<MsiStatus> slides = randomStatuses(random);
      JoinedCall call = join(samples, slides);
      List<MsiStatus> all = Stream.concat(samples.stream(), slides.stream()).toList();
      if (call.status() != INDETERMINATE) {
        assertThat(all).contains(call.status());
      }
      if (call.status() == MSS && all.contains(MSI)) {
        assertThat(call.discordant()).isTrue();
        assertThat(samples).contains(MSS).doesNotContain(MSI);
      }
      if (call.status() == INDETERMINATE || call.discordant()) {
        assertThat(Wording.note(call)).isNotEmpty();
      }
      assertThat(String.join(" ", Wording.explanation(call))).doesNotContain("null");
      Collections.shuffle(samples, random);
      Collections.shuffle(slides, random);
      assertThat(join(samples, slides))
          .extracting(JoinedCall::status, JoinedCall::readsStatus, JoinedCall::slideStatus)
          .containsExactly(call.status(), call.readsStatus(), call.slideStatus());
    }
  }

  @Test
  void aPatientsControlDoesNotContradictTheirTumour() {
    Sample control = new Sample(FILE, true, RunFixture.readsCall(MSS, 1, 200), "", null);
    JoinedCall call =
        JoinedCall.of(
            new Patient("p", null, null, List.of(control, sample(MSI)), List.of(), List.of()));
    assertThat(call.status()).isEqualTo(MSI);
    assertThat(call.discordant()).isFalse();
  }

  @Test
  void anUnfamiliarSlideStaysOutOfThePatientsProbability() {
    assertThat(join(List.of(), List.of(MSI, INDETERMINATE)).slideProbability()).isEqualTo(0.9);
  }

  @Test
  void roundingGivesNoCertainty() {
    assertThat(Stream.of(0.0001, 0.5, 0.9999).map(Wording::percent))
        .containsExactly("under 1%", "50%", "over 99%");
  }

  private static List<MsiStatus> statuses(String letters) {
    return letters.chars().mapToObj(letter -> MsiStatus.values()["USI".indexOf(letter)]).toList();
  }

  private static List<MsiStatus> randomStatuses(Random random) {
    return new ArrayList<>(
        random.ints(random.nextInt(4), 0, 3).mapToObj(i -> MsiStatus.values()[i]).toList());
  }

  private static JoinedCall join(List<MsiStatus> samples, List<MsiStatus> slides) {
    return JoinedCall.of(
        new Patient(
            "p",
            null,
            null,
            samples.stream().map(JoinedCallTest::sample).toList(),
            slides.stream().map(JoinedCallTest::slide).toList(),
            List.of()));
  }

  private static Sample sample(MsiStatus status) {
    return new Sample(
        FILE, false, RunFixture.readsCall(status, status == MSI ? 60 : 2, 200), "", null);
  }

  private static SlideResult slide(MsiStatus status) {
    return new SlideResult(
        FILE, RunFixture.slideCall(status, status == MSI ? 0.9 : 0.2, 500), "", true, null);
  }
}
