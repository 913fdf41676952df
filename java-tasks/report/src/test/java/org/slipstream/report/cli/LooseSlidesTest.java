package org.slipstream.report.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.report.testing.RunFixture;
import org.slipstream.report.testing.SlideFixture;

/** The report of slides' folders that no run made. */
class LooseSlidesTest {
  @TempDir private Path folder;

  @Test
  void storesAreReportedForTheChosenEncoder() throws IOException {
    RunFixture made = new RunFixture(folder);
    Path slide = SlideFixture.paint(folder.resolve("painted.tif"));
    SlideFixture.tile(made, "a b", slide);
    SlideFixture.tile(made, "c", slide);
    made.write("slides/a b/one.features.arrow", "")
        .write("slides/c/one.features.arrow", "")
        .write("slides/c/two.features.arrow", "");
    Path stores = Files.move(folder.resolve("slides"), folder.resolve("stores"));

    assertThat(report(stores, "--pictures", "beside").assertSucceeded().out())
        .contains("2 patients", "stopped after embed", "No failures.");
    assertThat(stores.resolve("report.html")).content().contains("\"a%20b/tiles.jpg\"");
    assertThat(report(stores, "--encoder", "two").assertSucceeded().out())
        .contains("1 step failed", "a b, embed");
    report(stores, "--encoder", "three").assertRefused("they have one, two");

    RunFixture.slideCall(MsiStatus.MSI, 0.9, 50)
        .write(new SlideFolder(stores.resolve("c")).prediction());
    assertThat(report(stores.resolve("c")).assertSucceeded().out())
        .contains("1 patient: 1 MSI", "No failures.");
  }

  @Test
  void callsDoNotPassForAnotherEncoders() {
    RunFixture run = new RunFixture(folder).model(true).slide("p", MsiStatus.MSI, 0.9);
    run.write("slides/s0/dinov2-small.features.arrow", "")
        .write("slides/s0/uni.features.arrow", "");
    run.report("--encoder", "dinov2-small").assertSucceeded();
    run.report("--encoder", "uni").assertRefused("predicted from dinov2-small, not uni");
  }

  private static CommandRun report(Path place, Object... flags) {
    return CommandRun.of(
        ReportMain.CLI,
        Stream.concat(Stream.of("report", "--results", place), Stream.of(flags)).toArray());
  }
}
