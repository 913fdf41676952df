package org.slipstream.msi.io;

import java.util.function.Supplier;

/**
 * Runs numbered tasks on several threads.
 *
 * @deprecated forwards to {@link org.slipstream.core.work.Workers}
 */
@Deprecated
public final class Workers {
  /** One thread's handler of tasks, with whatever it keeps open between them. */
  public interface Worker extends org.slipstream.core.work.Workers.Worker {}

  private Workers() {}

  public static void forEach(int tasks, int threads, Worker task) {
    run(tasks, threads, () -> task);
  }

  /** Each thread, the calling one among them, makes one worker. */
  public static void run(int tasks, int threads, Supplier<Worker> workers) {
    org.slipstream.core.work.Workers.runWith(tasks, threads, workers);
  }
}
