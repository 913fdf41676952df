package org.slipstream.embed.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.core.work.Batch;

/** {@code slide_status.csv}: how each slide stands with each encoder or tile size. Thread-safe. */
public final class StatusTable {
  private static final String FILE_NAME = "slide_status.csv";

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
      String message) {}

  /** What a row is about. */
  record Job(SlideInput slide, String task) {}

  static final String TILES = "tiles";
  static final String DEVICE = "device";

  private final Path file;
  private final Batch<Job> batch;

  /** Has each slide's tasks in turn. */
  StatusTable(Path folder, List<SlideInput> slides, List<String> tasks, Consumer<Status> listener) {
    file = folder.resolve(FILE_NAME);
    List<Job> jobs =
        slides.stream().flatMap(slide -> tasks.stream().map(task -> new Job(slide, task))).toList();
    batch =
        new Batch<>("Filling stores", "tasks", jobs, this::save)
            .onEach(row -> listener.accept(statusOf(row)));
  }

  public Path file() {
    return file;
  }

  public List<Status> rows() {
    return batch.rows().stream().map(StatusTable::statusOf).toList();
  }

  public long count(State state) {
    return rows().stream().filter(row -> row.state == state).count();
  }

  Batch<Job> batch() {
    return batch;
  }

  private static Status statusOf(Batch.Row<Job> row) {
    return new Status(
        row.item().slide,
        row.item().task,
        State.valueOf(row.state().name()),
        (Integer) row.details().get(TILES),
        row.details().getOrDefault(DEVICE, "").toString(),
        row.message());
  }

  private void save(List<Batch.Row<Job>> rows) {
    CsvWriter.write(
        file,
        List.of("slide_id", "slide", "task", "state", TILES, DEVICE, "message"),
        out -> {
          for (Status row : rows.stream().map(StatusTable::statusOf).toList()) {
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
  }
}
