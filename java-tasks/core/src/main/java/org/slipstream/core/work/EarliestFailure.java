package org.slipstream.core.work;

import org.jspecify.annotations.Nullable;

/** Of numbered jobs that fail side by side, keeps the failure that one thread would have met. */
final class EarliestFailure {
  private volatile int failedJob = Integer.MAX_VALUE;
  private @Nullable Throwable problem;

  /** Runs a job, unless an earlier one has failed. */
  void attempt(int job, Runnable work) {
    try {
      if (!precedes(job)) {
        work.run();
      }
    } catch (RuntimeException | Error thrown) {
      note(job, thrown);
    }
  }

  boolean precedes(int job) {
    return failedJob < job;
  }

  synchronized void note(int job, Throwable thrown) {
    if (job < failedJob) {
      failedJob = job;
      problem = thrown;
    }
  }

  synchronized void rethrow() {
    if (problem != null) {
      throw unchecked(problem);
    }
  }

  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException same ? same : new IllegalStateException(thrown);
  }
}
