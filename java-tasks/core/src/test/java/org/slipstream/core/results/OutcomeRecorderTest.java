package org.slipstream.core.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.Outcome.State;

class OutcomeRecorderTest {
  @TempDir Path task;

  private Path file() {
    return task.resolve("outcomes.tsv");
  }

  private OutcomeRecorder recorder(String id, Step step) {
    return new OutcomeRecorder(file(), id, step.toString());
  }

  @Test
  void eachCommandAddsALineThatNamesFilesAsTheUserDoes() throws IOException {
    OutcomeRecorder first = recorder("a", Step.SEGMENT);
    first.warned("inputs/a/a.svs: is\nblurred.");
    first.ended(0);
    OutcomeRecorder second = recorder("b", Step.ZERO_SHOT);
    second.failed("2 problems:\n  " + task + "/inputs/b/b.svs:\tbad\n  two");
    second.ended(1);

    assertThat(Outcome.read(file()))
        .containsExactly(
            new Outcome("a", Step.SEGMENT, State.OK, "a.svs: is blurred."),
            new Outcome("b", Step.ZERO_SHOT, State.FAILED, "2 problems: b.svs: bad two"));
  }

  @Test
  void whatACommandWroteItselfStandsUnlessItThenFails() throws IOException {
    Outcome own = new Outcome(Outcome.COHORT, Step.TRAIN, State.SKIPPED, "too few");
    Outcome.write(file(), List.of(own));

    recorder(Outcome.COHORT, Step.TRAIN).ended(0);
    assertThat(Outcome.read(file())).containsExactly(own);

    recorder(Outcome.COHORT, Step.TRAIN).ended(1);
    assertThat(Outcome.read(file())).last().extracting(Outcome::state).isEqualTo(State.FAILED);
  }
}
