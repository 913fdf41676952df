package org.slipstream.core.work;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;

/**
 * The worker pool. Results come in the jobs' order, and a failure is that of the earliest job that
 * fails, so the thread count changes neither. No job outlives its call, and none is interrupted:
 * that would close the file channel it reads.
 */
@Internal
public final class Workers implements AutoCloseable {
  private static final int JOBS_AHEAD_PER_THREAD = 4;

  /** One thread's handler of numbered jobs, with whatever it keeps open between them. */
  public interface Worker extends IntConsumer, AutoCloseable {
    @Override
    default void close() {}
  }

  private final ForkJoinPool pool;
  private final ThreadLocal<Boolean> setUp;

  public Workers(int threads) {
    this(threads, () -> {});
  }

  /** {@code threadSetUp} runs once on each thread, before its first job. */
  public Workers(int threads, Runnable threadSetUp) {
    setUp =
        ThreadLocal.withInitial(
            () -> {
              threadSetUp.run();
              return true;
            });
    // A thread that waits for nested jobs helps with them; no spare thread takes its place.
    pool =
        new ForkJoinPool(
            threads,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            threads,
            threads,
            1,
            saturated -> true,
            1,
            TimeUnit.MINUTES);
  }

  /** Runs jobs 0 to {@code count - 1}. */
  public static void run(int count, int threads, IntConsumer job) {
    runWith(count, threads, () -> job::accept);
  }

  /** Does work that needs one thread, while another starts a library that is needed later. */
  public static <R> R beside(Runnable start, int threads, Supplier<R> work) {
    AtomicReference<R> result = new AtomicReference<>();
    List<Runnable> jobs = List.of(() -> result.set(work.get()), start);
    run(jobs.size(), threads, job -> jobs.get(job).run());
    return Objects.requireNonNull(result.get());
  }

  /** As {@link #run}, but each thread, the calling one among them, makes a worker of its own. */
  public static void runWith(int count, int threads, Supplier<? extends Worker> workers) {
    AtomicInteger next = new AtomicInteger();
    EarliestFailure failure = new EarliestFailure();
    Runnable lane =
        () -> {
          int job = -1;
          try (Worker worker = workers.get()) {
            while ((job = next.getAndIncrement()) < count && !failure.precedes(job)) {
              worker.accept(job);
            }
          } catch (RuntimeException | Error problem) {
            failure.note(job, problem);
          }
        };
    int others = Math.min(threads, count) - 1;
    if (others < 1) {
      lane.run();
    } else {
      try (Workers helpers = new Workers(others)) {
        List<ForkJoinTask<?>> lanes = new ArrayList<>();
        for (int i = 0; i < others; i++) {
          lanes.add(helpers.pool.submit(lane));
        }
        lane.run();
        lanes.forEach(ForkJoinTask::join);
      }
    }
    failure.rethrow();
  }

  /** Runs jobs 0 to {@code count - 1}, and passes each result on in order, on this thread. */
  public static <R> void forEach(
      int count, int threads, IntFunction<R> job, Consumer<? super R> action) {
    if (threads == 1 || count <= 1) {
      for (int index = 0; index < count; index++) {
        action.accept(job.apply(index));
      }
      return;
    }
    try (Workers workers = new Workers(threads);
        InOrder<R> results =
            workers.inOrder(
                IntStream.range(0, count).iterator(),
                threads * JOBS_AHEAD_PER_THREAD,
                job::apply)) {
      results.forEachRemaining(action);
    }
  }

  public int threads() {
    return pool.getParallelism();
  }

  /** The results in the items' order. The work may itself call this method. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    if (items.size() == 1) {
      setUp.get();
      return List.of(work.apply(items.get(0)));
    }
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    EarliestFailure failure = new EarliestFailure();
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (T item : items) {
      int index = tasks.size();
      Runnable job =
          () -> {
            setUp.get();
            results.set(index, work.apply(item));
          };
      tasks.add(ForkJoinTask.adapt(() -> failure.attempt(index, job)));
    }
    if (Objects.equals(ForkJoinTask.getPool(), pool)) {
      ForkJoinTask.invokeAll(tasks);
    } else {
      pool.submit(() -> ForkJoinTask.invokeAll(tasks)).join();
    }
    failure.rethrow();
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  /**
   * Starts at once and streams the results, holding at most {@code mostAhead} that were not yet
   * taken. Items are drawn on the taking thread, which must not be one of this pool's.
   */
  public <T, R> InOrder<R> inOrder(Iterator<T> items, int mostAhead, Function<T, R> work) {
    Iterator<Supplier<R>> jobs =
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return items.hasNext();
          }

          @Override
          public Supplier<R> next() {
            T item = items.next();
            return () -> {
              setUp.get();
              return work.apply(item);
            };
          }
        };
    return new InOrder<>(pool, jobs, mostAhead);
  }

  /** Close each {@link InOrder} first. */
  @Override
  public void close() {
    pool.shutdown();
  }
}
