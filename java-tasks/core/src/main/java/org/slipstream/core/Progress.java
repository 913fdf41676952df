package org.slipstream.core;

import java.util.concurrent.TimeUnit;

/** Tells on standard error how far a long step is. Quick steps print nothing. Thread-safe. */
public final class Progress {
  private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final String activity;
  private final long total;
  private final String unit;
  private final long started = System.nanoTime();
  private long lastShown = started;
  private long done;

  /** For example {@code new Progress("Embedding", 1200, "tiles")}; a total of 0 means unknown. */
  public Progress(String activity, long total, String unit) {
    this.activity = activity;
    this.total = total;
    this.unit = unit;
  }

  public synchronized void advance(long amount) {
    done += amount;
    long now = System.nanoTime();
    if (now - lastShown < INTERVAL_NANOS || done == 0) {
      return;
    }
    lastShown = now;
    if (total <= 0) {
      System.err.printf("%s: %d %s%n", activity, done, unit);
      return;
    }
    long secondsLeft = Math.round((now - started) / 1e9 * Math.max(0, total - done) / done);
    System.err.printf(
        "%s: %d of %d %s, about %d s left%n", activity, done, total, unit, secondsLeft);
  }
}
