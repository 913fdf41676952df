package org.slipstream.slide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Runs numbered jobs on several threads and hands their results to the caller's thread in order.
 */
public final class OrderedWork<T> implements Iterator<T>, AutoCloseable {
  private static final int JOBS_AHEAD_PER_THREAD = 4;

  private final int count;
  private final int mostAhead;
  private final IntFunction<T> job;
  private final ExecutorService pool;
  private final Deque<Future<T>> running = new ArrayDeque<>();
  private int submitted;

  /** Starts at once, and holds no more than {@code mostAhead} results that were not yet taken. */
  public OrderedWork(int count, int threads, int mostAhead, IntFunction<T> job) {
    this.count = count;
    this.mostAhead = mostAhead;
    this.job = job;
    pool = Executors.newFixedThreadPool(threads, OrderedWork::daemon);
    submitMore();
  }

  /** Runs jobs 0 to {@code count - 1} and passes each result on, in that order. */
  public static <T> void forEach(
      int count, int threads, IntFunction<T> job, Consumer<? super T> action) {
    if (threads == 1 || count == 1) {
      for (int index = 0; index < count; index++) {
        action.accept(job.apply(index));
      }
      return;
    }
    try (OrderedWork<T> work =
        new OrderedWork<>(count, threads, threads * JOBS_AHEAD_PER_THREAD, job)) {
      work.forEachRemaining(action);
    }
  }

  /** Runs jobs that give no result. */
  public static void run(int count, int threads, IntConsumer job) {
    forEach(
        count,
        threads,
        index -> {
          job.accept(index);
          return index;
        },
        unused -> {});
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "slide-worker");
    thread.setDaemon(true);
    return thread;
  }

  private void submitMore() {
    while (submitted < count && running.size() < mostAhead) {
      int index = submitted++;
      running.add(pool.submit(() -> job.apply(index)));
    }
  }

  @Override
  public boolean hasNext() {
    return !running.isEmpty();
  }

  /** Waits for the next result, and throws whatever its job threw. */
  @Override
  public T next() {
    try {
      T result = running.remove().get();
      submitMore();
      return result;
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof RuntimeException problem) {
        throw problem;
      }
      if (failed.getCause() instanceof Error problem) {
        throw problem;
      }
      throw new IllegalStateException(failed);
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /** Drops the jobs that have not started and waits for the rest, which may be using a slide. */
  @Override
  public void close() {
    // Interrupting a job would close the file channel that it reads.
    running.forEach(future -> future.cancel(false));
    running.clear();
    pool.shutdown();
    try {
      pool.awaitTermination(1, TimeUnit.HOURS);
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }
}
