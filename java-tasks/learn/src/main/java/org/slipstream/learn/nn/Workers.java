package org.slipstream.learn.nn;

import ai.djl.Device;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * The threads, and the device, that a computation may use. Work is always cut up in the same way
 * and LibTorch runs each piece on one thread, so the thread count never changes a result.
 */
public final class Workers implements AutoCloseable {
  private final ForkJoinPool pool;
  private final Device device;

  public Workers(int threads) {
    this(threads, Device.cpu());
  }

  public Workers(int threads, Device device) {
    this.device = device;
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

  public Device device() {
    return device;
  }

  /** The results in the items' order. The work may itself call this method. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    if (items.size() == 1) {
      return List.of(work.apply(items.get(0)));
    }
    List<ForkJoinTask<R>> tasks =
        items.stream().map(item -> ForkJoinTask.adapt(() -> work.apply(item))).toList();
    if (ForkJoinTask.getPool() == pool) {
      ForkJoinTask.invokeAll(tasks);
    } else {
      pool.submit(() -> ForkJoinTask.invokeAll(tasks)).join();
    }
    return tasks.stream().map(ForkJoinTask::join).toList();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
