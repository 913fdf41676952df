package org.slipstream.core.work;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.slipstream.core.Failure;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Problems;
import org.slipstream.core.Progress;

/**
 * The batch runner: does a job for each item, whatever becomes of the others, shows progress and
 * keeps a status file up to date. Running out of memory still ends the batch. Thread-safe.
 */
@Internal
public final class Batch<T> implements AutoCloseable {
  /** Saving after every item would take time in the square of their number. */
  private static final long SAVE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Items are pending until their job has ended, which is how a killed run leaves them. */
  public enum State {
    PENDING,
    OK,
    SKIPPED,
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * How an item stands.
   *
   * @param message the error of a failed item, else its warnings; may be empty
   * @param details what the job noted for the status file's other columns
   */
  public record Row<T>(T item, State state, String message, Map<String, Object> details) {}

  /** What a job knows of its run, and what it has to say. */
  public static final class Attempt {
    private final int threads;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Object> details = new HashMap<>();
    private State state = State.OK;

    private Attempt(int threads) {
      this.threads = threads;
    }

    /** This job's share of the threads. */
    public int threads() {
      return threads;
    }

    public synchronized void warn(String warning) {
      warnings.add(warning);
    }

    public synchronized void detail(String column, Object value) {
      details.put(column, value);
    }

    /** Says that there was nothing to do. */
    public synchronized void skip() {
      state = State.SKIPPED;
    }
  }

  private final List<Row<T>> rows = new ArrayList<>();
  private final Progress progress;
  private final Consumer<List<Row<T>>> statusWriter;
  private Consumer<Row<T>> listener = row -> {};
  private long lastSaved;

  /**
   * For example {@code new Batch<>("Tiling", "slides", slides, this::writeStatus)}.
   *
   * @param statusWriter gets all rows now, every few seconds, and at the end
   */
  public Batch(String activity, String unit, List<T> items, Consumer<List<Row<T>>> statusWriter) {
    items.forEach(item -> rows.add(new Row<>(item, State.PENDING, "", Map.of())));
    progress = new Progress(activity, items.size(), unit);
    this.statusWriter = statusWriter;
    save();
  }

  /** The listener hears of each item as it ends, one at a time. */
  public synchronized Batch<T> onEach(Consumer<Row<T>> listener) {
    this.listener = listener;
    return this;
  }

  /** Does every item, {@code atOnce} of them side by side, and saves the status. */
  public Batch<T> run(int atOnce, int threads, BiConsumer<T, Attempt> job) {
    int count = rows().size();
    int lanes = Math.max(1, Math.min(atOnce, count));
    try {
      Workers.run(count, lanes, index -> attempt(index, Math.max(1, threads / lanes), job));
    } finally {
      save();
    }
    return this;
  }

  /** Does one item on this thread, for callers that order the work themselves and then close. */
  public Row<T> attempt(int index, int threads, BiConsumer<T, Attempt> job) {
    T item = item(index);
    Attempt attempt = new Attempt(threads);
    String message;
    try {
      job.accept(item, attempt);
      message = String.join("; ", attempt.warnings);
    } catch (RuntimeException problem) {
      attempt.state = State.FAILED;
      message = Failure.of(problem).message();
    }
    return ended(index, new Row<>(item, attempt.state, message, Map.copyOf(attempt.details)));
  }

  public synchronized List<Row<T>> rows() {
    return List.copyOf(rows);
  }

  public int count(State state) {
    return (int) rows().stream().filter(row -> row.state == state).count();
  }

  /** The failed items' messages, in the items' order. */
  public List<String> errors() {
    return rows().stream().filter(row -> row.state == State.FAILED).map(Row::message).toList();
  }

  public void throwIfAnyFailed() {
    Problems problems = new Problems();
    errors().forEach(error -> problems.add(new InputException(error)));
    problems.throwIfAny();
  }

  /** Saves the status. */
  @Override
  public void close() {
    save();
  }

  private synchronized T item(int index) {
    return rows.get(index).item;
  }

  private synchronized Row<T> ended(int index, Row<T> row) {
    rows.set(index, row);
    listener.accept(row);
    progress.advance(1);
    if (System.nanoTime() - lastSaved > SAVE_INTERVAL_NANOS) {
      save();
    }
    return row;
  }

  private synchronized void save() {
    statusWriter.accept(rows());
    lastSaved = System.nanoTime();
  }
}
