package org.slipstream.msi.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on several threads. A failure is that of the first task that fails. */
public final class Workers {
  private final int tasks;
  private final AtomicInteger next = new AtomicInteger();
  private int failedTask = Integer.MAX_VALUE;
  private @Nullable Throwable failure;

  /** One thread's handler of tasks, with whatever it keeps open between them. */
  public interface Worker extends IntConsumer, AutoCloseable {
    @Override
    default void close() {}
  }

  private Workers(int tasks) {
    this.tasks = tasks;
  }

  public static void forEach(int tasks, int threads, Worker task) {
    run(tasks, threads, () -> task);
  }

  /** Each thread, the calling one among them, makes one worker. */
  public static void run(int tasks, int threads, Supplier<Worker> workers) {
    Workers run = new Workers(tasks);
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, tasks); i++) {
      Thread helper = new Thread(() -> run.work(workers), "worker-" + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    run.work(workers);
    try {
      for (Thread helper : helpers) {
        helper.join();
      }
    } catch (InterruptedException interruption) {
      run.fail(-1, new IllegalStateException("interrupted", interruption));
      Thread.currentThread().interrupt();
    }
    run.rethrow();
  }

  private void work(Supplier<Worker> workers) {
    int task = -1;
    try (Worker worker = workers.get()) {
      while ((task = next.getAndIncrement()) < tasks) {
        worker.accept(task);
      }
    } catch (RuntimeException | Error problem) {
      fail(task, problem);
    }
  }

  private synchronized void fail(int task, Throwable problem) {
    next.set(tasks);
    if (task < failedTask) {
      failedTask = task;
      failure = problem;
    }
  }

  private synchronized void rethrow() {
    if (failure instanceof RuntimeException problem) {
      throw problem;
    }
    if (failure instanceof Error problem) {
      throw problem;
    }
  }
}
