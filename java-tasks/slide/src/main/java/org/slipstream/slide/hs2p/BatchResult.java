package org.slipstream.slide.hs2p;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.cli.Failure;

/**
 * How a run over many slides went.
 *
 * @param skipped those that were already done
 * @param errors one message for each slide that failed
 * @param table the file that lists every slide's state
 */
public record BatchResult(int succeeded, int skipped, List<String> errors, Path table) {

  /** Runs one slide's work and returns what went wrong, if anything did. */
  static Optional<String> errorOf(Runnable work) {
    try {
      work.run();
      return Optional.empty();
    } catch (RuntimeException problem) {
      return Optional.of(Failure.of(problem).message());
    }
  }

  public String summary() {
    return succeeded
        + " succeeded, "
        + skipped
        + " skipped, "
        + errors.size()
        + " failed; see "
        + table;
  }

  public void throwIfAnyFailed() {
    Problems problems = new Problems();
    errors.forEach(error -> problems.add(new InputException(error)));
    problems.throwIfAny();
  }
}
