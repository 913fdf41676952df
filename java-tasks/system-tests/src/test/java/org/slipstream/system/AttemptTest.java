package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.testing.SharedData;

/** What the launcher records when a task's JVM dies, with a script in the JVM's place. */
class AttemptTest {
  private static final String DIES_AT_B =
      """
      #!/usr/bin/env bash
      for id in a b c; do
        grep -q "^$id" outcomes.tsv && continue
        [[ $id != b ]] || { echo "fault in a native library" >&2; exit "$STATUS"; }
        printf '%s\\tsegment\\tok\\t\\n' "$id" >>outcomes.tsv
      done
      """;

  @TempDir Path task;

  private int attempt(int statusAtB, boolean lastTry) throws IOException {
    Path command = Files.createDirectories(task.resolve("bin")).resolve("slipstream");
    Files.writeString(command, DIES_AT_B);
    Files.setPosixFilePermissions(command, PosixFilePermissions.fromString("rwx------"));
    return new Launcher(task)
        .with("ROOT", task)
        .with("STATUS", statusAtB)
        .with("SLIPSTREAM_LAST_TRY", lastTry)
        .execute(
            List.of(
                "bash",
                "-euo",
                "pipefail",
                "-c",
                "source \"$0\"; attempt a segment 0 segment --x ::: b --x ::: c --x",
                SharedData.projectRoot().resolve("bin/setup/attempt.sh").toString()))
        .status();
  }

  private List<String> outcomes() {
    return Outcome.read(task.resolve("outcomes.tsv")).stream()
        .map(outcome -> (outcome.id() + " " + outcome.state() + " " + outcome.message()).strip())
        .toList();
  }

  @Test
  void aCrashCostsOneInputOfTheBatch() throws IOException {
    assertThat(attempt(134, false)).isZero();
    assertThat(outcomes())
        .containsExactly(
            "a ok", "b failed crashed with exit status 134: fault in a native library", "c ok");
  }

  @Test
  void tooLittleMemoryFailsTheTaskUntilItsLastTry() throws IOException {
    assertThat(attempt(137, false)).isEqualTo(137);
    assertThat(outcomes()).containsExactly("a ok");

    assertThat(attempt(137, true)).isZero();
    assertThat(outcomes())
        .hasSize(3)
        .element(1)
        .asString()
        .startsWith("b failed ran out of memory");
  }
}
