package org.slipstream.slide.hs2p;

import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.work.Batch;

/**
 * How a run over many slides went.
 *
 * @param skipped those that were already done
 * @param errors one message for each slide that failed
 * @param table the file that lists every slide's state
 */
public record BatchResult(int succeeded, int skipped, List<String> errors, Path table) {

  static BatchResult of(Batch<?> batch, int doneBefore, Path table) {
    return new BatchResult(
        batch.count(Batch.State.OK),
        doneBefore + batch.count(Batch.State.SKIPPED),
        batch.errors(),
        table);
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
