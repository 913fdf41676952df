package org.slipstream.core.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;

class OutcomeTest {
  @Test
  void readsOurLinesAndTheLaunchers(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("outcomes.tsv");
    Outcome.write(
        file, List.of(new Outcome("a", Step.CALL, Outcome.State.SKIPPED, "no\tloci\nat all")));
    Files.writeString(file, "b\tcount\tfailed\t2 problems:\u001Fone\n", StandardOpenOption.APPEND);
    assertThat(Outcome.read(file))
        .containsExactly(
            new Outcome("a", Step.CALL, Outcome.State.SKIPPED, "no loci at all"),
            new Outcome("b", Step.COUNT, Outcome.State.FAILED, "2 problems: one"));
    Mutations.assertReadOrRefused(file, folder, 100, Outcome::read);
  }
}
