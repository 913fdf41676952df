package org.slipstream.core.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 50).boxed().toList();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void resultsKeepTheirOrderAlsoWhenJobsNest(int threads) {
    List<Integer> streamed = new ArrayList<>();
    Workers.forEach(ITEMS.size(), threads, job -> job, streamed::add);
    assertThat(streamed).isEqualTo(ITEMS);
    try (Workers workers = new Workers(threads)) {
      assertThat(workers.map(ITEMS, outer -> workers.map(ITEMS, inner -> inner).get(outer)))
          .isEqualTo(ITEMS);
      assertThat(workers.map(List.of(), item -> item)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void theEarliestFailureIsThrownAsItIsThoughALaterOneCameFirst(int threads) {
    assertThatThrownBy(() -> Workers.run(50, threads, WorkersTest::failFromThree))
        .hasMessage("job 3");
    assertThatThrownBy(() -> Workers.forEach(50, threads, WorkersTest::failFromThree, job -> {}))
        .hasMessage("job 3");
    try (Workers workers = new Workers(threads)) {
      assertThatThrownBy(() -> workers.map(ITEMS, WorkersTest::failFromThree)).hasMessage("job 3");
    }
  }

  @Test
  void everyThreadRunsAtOnceWithAWorkerOfItsOwnThatIsClosed() {
    for (int round = 0; round < 50; round++) {
      Phaser together = new Phaser(6);
      AtomicInteger closed = new AtomicInteger();
      Workers.runWith(
          6,
          6,
          () ->
              new Workers.Worker() {
                @Override
                public void accept(int job) {
                  together.arriveAndAwaitAdvance();
                }

                @Override
                public void close() {
                  closed.incrementAndGet();
                }
              });
      assertThat(closed).hasValue(6);
    }
  }

  @Test
  void aStreamRunsAheadOnlySoFarOnThreadsThatWereSetUpAndEndsItsJobsOnClosing() {
    Set<Thread> prepared = ConcurrentHashMap.newKeySet();
    AtomicInteger started = new AtomicInteger();
    AtomicInteger ended = new AtomicInteger();
    try (Workers workers = new Workers(2, () -> prepared.add(Thread.currentThread()));
        InOrder<Boolean> results =
            workers.inOrder(
                ITEMS.iterator(),
                3,
                item -> {
                  started.incrementAndGet();
                  LockSupport.parkNanos(20_000_000L * item);
                  ended.incrementAndGet();
                  return prepared.contains(Thread.currentThread());
                })) {
      assertThat(results.next()).isTrue();
    }
    assertThat(started.get()).isBetween(1, 4).isEqualTo(ended.get());
  }

  private static int failFromThree(int job) {
    if (job == 3) {
      LockSupport.parkNanos(30_000_000);
    }
    if (job >= 3) {
      throw new IllegalStateException("job " + job);
    }
    return job;
  }
}
