package org.slipstream.core.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slipstream.core.InputException;
import org.slipstream.core.work.Batch.Row;
import org.slipstream.core.work.Batch.State;

class BatchTest {
  private final List<List<Row<String>>> saved = new ArrayList<>();
  private final Batch<String> batch =
      new Batch<>("Tiling", "slides", List.of("bad", "done", "good"), saved::add);

  @Test
  void aFailureIsRecordedAndTheOthersGoOn() {
    List<String> heard = new ArrayList<>();
    batch.onEach(row -> heard.add(row.item())).run(2, 8, BatchTest::work);

    assertThat(saved.get(0)).extracting(Row::state).containsOnly(State.PENDING);
    assertThat(saved.get(saved.size() - 1))
        .containsExactly(
            new Row<>("bad", State.FAILED, "is cut short", Map.of()),
            new Row<>("done", State.SKIPPED, "", Map.of()),
            new Row<>("good", State.OK, "faint; small", Map.of("threads", 4)));
    assertThat(heard).containsExactlyInAnyOrder("bad", "done", "good");
    assertThatThrownBy(batch::throwIfAnyFailed).hasMessage("is cut short");
  }

  @Test
  void runningOutOfMemoryEndsTheBatchWithWhatWasDoneSaved() {
    assertThatThrownBy(
            () ->
                batch.run(
                    1,
                    1,
                    (item, attempt) -> {
                      if (item.equals("done")) {
                        throw new OutOfMemoryError();
                      }
                    }))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(saved.get(saved.size() - 1))
        .extracting(Row::state)
        .containsExactly(State.OK, State.PENDING, State.PENDING);
  }

  private static void work(String item, Batch.Attempt attempt) {
    switch (item) {
      case "bad" -> throw new InputException("is cut short");
      case "done" -> attempt.skip();
      default -> {
        attempt.warn("faint");
        attempt.warn("small");
        attempt.detail("threads", attempt.threads());
      }
    }
  }
}
