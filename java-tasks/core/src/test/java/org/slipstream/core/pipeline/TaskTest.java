package org.slipstream.core.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.Failure;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.results.Outcome;

class TaskTest {
  private static final List<String> IDS = List.of("a", "b", "c");

  @TempDir Path work;
  private final List<String> ran = new ArrayList<>();

  @BeforeEach
  void makeInputs() throws IOException {
    Files.createDirectory(work.resolve("finished"));
    for (String id : IDS) {
      Files.writeString(work.resolve(id + ".svs"), id);
    }
  }

  /** Tries the batch in a task's folder, where input b ends with the given status. */
  private int attempt(String name, int statusOfB, String flag) throws IOException {
    Path task = Files.createDirectories(work.resolve(name));
    List<String> words = new ArrayList<>(List.of("segment"));
    for (String id : IDS) {
      words.addAll(id.equals("a") ? List.of() : List.of(":::", id));
      words.addAll(List.of(id, "--slide=" + work.resolve(id + ".svs"), flag));
    }
    ran.clear();
    Map<String, String> environment =
        Map.of(
            "SLIPSTREAM_INPUT", "a",
            "SLIPSTREAM_STEP", "segment",
            "SLIPSTREAM_FINISHED", work.resolve("finished").toString());
    return new Task(task, environment)
        .run(
            words,
            line -> {
              assertThat(line).hasSize(4).startsWith("segment");
              String id = line.get(1);
              ran.add(id);
              Task.recorder().orElseThrow().warned("faint " + id);
              AtomicFiles.writeText(
                  task.resolve("out/slides/" + id + "/mask.tif"), out -> out.write(name));
              return id.equals("b") ? statusOfB : 0;
            });
  }

  private List<String> outcomes(String task) {
    return Outcome.read(work.resolve(task + "/outcomes.tsv")).stream()
        .map(outcome -> outcome.id() + " " + outcome.state() + " " + outcome.message())
        .toList();
  }

  @Test
  void aKilledBatchRepeatsOnlyItsUnfinishedInputs() throws IOException {
    assertThat(attempt("first", Failure.OUT_OF_MEMORY, "--threads=1"))
        .isEqualTo(Failure.OUT_OF_MEMORY);
    assertThat(outcomes("first")).containsExactly("a ok faint a");

    assertThat(attempt("second", 0, "--threads=2")).isZero();

    assertThat(ran).containsExactly("b", "c");
    assertThat(outcomes("second")).containsExactly("a ok faint a", "b ok faint b", "c ok faint c");
    assertThat(work.resolve("second/out/slides/a/mask.tif")).hasContent("first");
    assertThat(work.resolve("finished")).isEmptyDirectory();
  }

  @Test
  void aFailedInputStopsNoOtherAndIsAloneInBeingTriedAgain() throws IOException {
    assertThat(attempt("first", 1, "--x")).isOne();
    assertThat(outcomes("first"))
        .containsExactly("a ok faint a", "b failed ended with exit status 1", "c ok faint c");

    attempt("second", 0, "--x");
    assertThat(ran).containsExactly("b");
  }

  @Test
  void aChangedFileOrFlagIsDoneAgain() throws IOException {
    attempt("first", 1, "--x");
    Files.writeString(work.resolve("c.svs"), "scanned again");
    attempt("second", 1, "--x");
    assertThat(ran).containsExactly("b", "c");

    attempt("third", 1, "--y");
    assertThat(ran).isEqualTo(IDS);
  }

  @Test
  void afterACrashTheInputsThatHaveAnOutcomeAreLeftAlone() throws IOException {
    Files.createDirectory(work.resolve("task"));
    Files.writeString(
        work.resolve("task/outcomes.tsv"), "a\tsegment\tok\t\nb\tsegment\tfailed\tcrashed\n");
    attempt("task", 0, "--x");
    assertThat(ran).containsExactly("c");
  }
}
