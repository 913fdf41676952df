package org.slipstream.embed.store;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.Failure;
import org.slipstream.core.table.CsvWriter;

/** {@code slide_status.csv}: how each slide stands with each encoder or tile size. Thread-safe. */
public final class StatusTable {
  private static final String FILE_NAME = "slide_status.csv";
  private static final long SAVE_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(2);

  /** Rows are pending until their work has ended, which is how a killed run leaves them. */
  public enum State {
    PENDING,
    OK,
    /** The store had it already. */
    SKIPPED,
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One row.
   *
   * @param task an encoder's name, or a tile size
   * @param message the error, or a warning; may be empty
   */
  public record Status(
      SlideInput slide,
      String task,
      State state,
      @Nullable Integer tiles,
      String device,
      String message) {
    static Status pending(SlideInput slide, String task) {
      return new Status(slide, task, State.PENDING, null, "", "");
    }

    static Status failed(SlideInput slide, String task, String device, Throwable problem) {
      return new Status(slide, task, State.FAILED, null, device, Failure.of(problem).message());
    }
  }

  private final Path file;
  private final Consumer<Status> listener;
  private final Map<List<String>, Status> rows = new LinkedHashMap<>();
  private long lastSaved;

  StatusTable(Path folder, List<SlideInput> slides, List<String> tasks, Consumer<Status> listener) {
    this.file = folder.resolve(FILE_NAME);
    this.listener = listener;
    for (SlideInput slide : slides) {
      tasks.forEach(task -> rows.put(List.of(slide.id(), task), Status.pending(slide, task)));
    }
    save();
  }

  public Path file() {
    return file;
  }

  public synchronized List<Status> rows() {
    return List.copyOf(rows.values());
  }

  public long count(State state) {
    return rows().stream().filter(row -> row.state == state).count();
  }

  synchronized void put(Status status) {
    rows.put(List.of(status.slide.id(), status.task), status);
    listener.accept(status);
    // Saving after every row would take time in the square of the number of slides.
    if (System.nanoTime() - lastSaved > SAVE_INTERVAL_NANOS) {
      save();
    }
  }

  synchronized void save() {
    CsvWriter.write(
        file,
        List.of("slide_id", "slide", "task", "state", "tiles", "device", "message"),
        out -> {
          for (Status row : rows.values()) {
            out.row(
                row.slide.id(),
                row.slide.path().toAbsolutePath(),
                row.task,
                row.state,
                row.tiles,
                row.device,
                row.message);
          }
        });
    lastSaved = System.nanoTime();
  }
}
