package org.slipstream.learn.nn;

import ai.djl.Device;
import java.util.List;
import java.util.function.Function;

/**
 * The threads, and the device, that a computation may use. Work is always cut up in the same way
 * and LibTorch runs each piece on one thread, so the thread count never changes a result.
 */
public final class Workers implements AutoCloseable {
  private final org.slipstream.core.work.Workers pool;
  private final Device device;

  public Workers(int threads) {
    this(threads, Device.cpu());
  }

  public Workers(int threads, Device device) {
    this.device = device;
    pool = new org.slipstream.core.work.Workers(threads);
  }

  public Device device() {
    return device;
  }

  /** The results in the items' order. The work may itself call this method. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    return pool.map(items, work);
  }

  @Override
  public void close() {
    pool.close();
  }
}
