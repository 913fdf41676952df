package org.slipstream.core.work;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.slipstream.core.Internal;

/** The results of {@link Workers#inOrder}. */
@Internal
public final class InOrder<R> implements Iterator<R>, AutoCloseable {
  private final Executor pool;
  private final Iterator<Supplier<R>> jobs;
  private final int mostAhead;
  private final Deque<CompletableFuture<R>> running = new ArrayDeque<>();
  private volatile boolean closed;

  InOrder(Executor pool, Iterator<Supplier<R>> jobs, int mostAhead) {
    this.pool = pool;
    this.jobs = jobs;
    this.mostAhead = Math.max(1, mostAhead);
    try {
      submitMore();
    } catch (RuntimeException | Error problem) {
      close();
      throw problem;
    }
  }

  private void submitMore() {
    while (running.size() < mostAhead && jobs.hasNext()) {
      Supplier<R> job = jobs.next();
      running.add(CompletableFuture.supplyAsync(() -> unlessClosed(job), pool));
    }
  }

  private R unlessClosed(Supplier<R> job) {
    if (closed) {
      throw new CancellationException();
    }
    return job.get();
  }

  @Override
  public boolean hasNext() {
    return !running.isEmpty();
  }

  /** Waits for the next result, and throws whatever its job threw. */
  @Override
  public R next() {
    try {
      R result = running.remove().join();
      submitMore();
      return result;
    } catch (CompletionException failed) {
      throw EarliestFailure.unchecked(Objects.requireNonNullElse(failed.getCause(), failed));
    }
  }

  /** Drops the jobs that have not started and waits for the rest, which may hold a slide open. */
  @Override
  public void close() {
    closed = true;
    running.forEach(job -> job.handle((result, problem) -> true).join());
    running.clear();
  }
}
