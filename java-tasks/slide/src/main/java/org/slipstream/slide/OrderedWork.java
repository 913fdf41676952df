package org.slipstream.slide;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.slipstream.core.work.InOrder;
import org.slipstream.core.work.Workers;

/**
 * Forwards to {@link Workers}.
 *
 * @deprecated use that
 */
@Deprecated
public final class OrderedWork<T> implements Iterator<T>, AutoCloseable {
  private final Workers workers;
  private final InOrder<T> results;

  public OrderedWork(int count, int threads, int mostAhead, IntFunction<T> job) {
    workers = new Workers(threads);
    results = workers.inOrder(IntStream.range(0, count).iterator(), mostAhead, job::apply);
  }

  public static <T> void forEach(
      int count, int threads, IntFunction<T> job, Consumer<? super T> action) {
    Workers.forEach(count, threads, job, action);
  }

  public static void run(int count, int threads, IntConsumer job) {
    Workers.run(count, threads, job);
  }

  @Override
  public boolean hasNext() {
    return results.hasNext();
  }

  @Override
  public T next() {
    return results.next();
  }

  @Override
  public void close() {
    results.close();
    workers.close();
  }
}
