package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands word for word, and holds what it says of their results. */
class TutorialTest {
  static final String PAGE = "tutorial.md";

  @TempDir static Path folder;

  @BeforeAll
  static void follow() throws IOException {
    Launcher.jars();
    Launcher launcher = new Launcher(folder);
    for (ManualPage.Command command : ManualPage.named(PAGE).commands()) {
      List<String> words = command.words(launcher);
      // It serves until it is stopped; the report module's tests drive it in a browser.
      if (!words.get(0).equals("view")) {
        launcher.run(words.toArray()).assertSucceeded();
      }
    }
  }

  @Test
  void everyTumourIsCalledRightlyAndTheFirstPatientIsDiscordant() {
    Results results = new Results(folder.resolve("results"));
    assertThat(results.status("failed")).isEmpty();
    assertThat(results.calls("status"))
        .isEqualTo(Results.byPatient(folder.resolve("first/truth.csv"), "status"));
    assertThat(results.calls("slide_status")).containsEntry("patient01", "MSS");
    assertThat(Results.byPatient(folder.resolve("results/worklist.csv"), "action"))
        .containsEntry("patient01", "review");
  }

  @Test
  void theAssayIsValidatedOnAllSixteen() {
    assertThat(folder.resolve("validation/validation.html")).isNotEmptyFile();
    assertThat(folder.resolve("validation/samples.csv")).content().hasLineCount(17);
  }

  @Test
  void theSecondHospitalsUnstablePatientsAreSentForSequencing() {
    assertThat(new Results(folder.resolve("screening")).status("failed")).isEmpty();
    assertThat(folder.resolve("screening/pipeline_info/summary.txt"))
        .content()
        .doesNotContain("not adapted");
    assertThat(Results.byPatient(folder.resolve("screening/worklist.csv"), "action"))
        .containsKeys("01", "03", "05", "07")
        .allSatisfy((patient, action) -> assertThat(action).isEqualTo("sequence"));
  }
}
