package org.slipstream.embed.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.slipstream.core.InputException;
import org.slipstream.core.work.Batch;
import org.slipstream.core.work.InOrder;
import org.slipstream.core.work.Workers;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderFiles;
import org.slipstream.embed.store.StatusTable.Job;
import org.slipstream.embed.store.StatusTable.Status;

/**
 * Fills the stores of many slides. A slide that fails is recorded, and the rest go on.
 *
 * @param root holds a store for each slide, and the status table
 * @param slidesAtOnce how many are segmented and tiled side by side
 * @param listener hears of each row of the status table as it ends, one at a time
 */
public record StoreRun(
    Path root,
    List<SlideInput> slides,
    StoreOptions options,
    int slidesAtOnce,
    Consumer<Status> listener) {

  /** Segments each slide, and lists its tiles of each size. */
  public StatusTable tile(List<TileSize> sizes) {
    StatusTable table =
        new StatusTable(root, slides, sizes.stream().map(TileSize::toString).toList(), listener);
    try (Batch<Job> batch = table.batch()) {
      // A slide's sizes are cut in order, as the first one goes to the top of its store.
      Workers.run(
          slides.size(),
          slidesAtOnce,
          slide -> {
            for (int i = 0; i < sizes.size(); i++) {
              TileSize size = sizes.get(i);
              batch.attempt(
                  slide * sizes.size() + i,
                  options.threads(),
                  (job, attempt) -> tile(job.slide(), size, attempt));
            }
          });
    }
    return table;
  }

  /** Embeds each slide with each encoder. Tiling runs ahead, so that no device waits for it. */
  public StatusTable embed(List<EmbeddingTask> tasks) {
    List<String> names = tasks.stream().map(task -> task.encoder().name()).toList();
    if (names.stream().map(name -> name.toLowerCase(Locale.ROOT)).distinct().count()
        < names.size()) {
      throw new InputException(
          "each encoder needs a name of its own, but these are " + String.join(", ", names));
    }
    // Weights that are missing or wrong should stop the run now, not hours later.
    tasks.forEach(task -> new EncoderFiles(task.encoder(), task.options().weights()).download());
    StatusTable table = new StatusTable(root, slides, names, listener);
    try (Batch<Job> batch = table.batch();
        Workers tilers = new Workers(slidesAtOnce);
        InOrder<Warnings> tiling =
            tilers.inOrder(slides.iterator(), slides.size(), slide -> tileAhead(slide, tasks))) {
      Tiled tiled = new Tiled(tiling);
      DeviceQueue.run(
          tasks.stream().map(EmbeddingTask::devices).toList(),
          slides.size(),
          (task, device) -> worker(tasks, task, device, tiled, batch));
    }
    return table;
  }

  private DeviceQueue.Worker worker(
      List<EmbeddingTask> tasks, int index, String device, Tiled tiled, Batch<Job> batch) {
    EmbeddingTask task = tasks.get(index);
    Encoder encoder = Encoder.open(task.encoder(), task.options().withDevice(device));
    return new DeviceQueue.Worker() {
      @Override
      public void process(int slide) {
        batch.attempt(
            slide * tasks.size() + index,
            options.threads(),
            (job, attempt) -> {
              tiled.await(slide).byTask.get(index).forEach(attempt::warn);
              embed(job.slide(), encoder, task, device, attempt);
            });
      }

      @Override
      public void close() {
        encoder.close();
      }
    };
  }

  /** A slide that fails here fails again in its own attempt. */
  private Warnings tileAhead(SlideInput slide, List<EmbeddingTask> tasks) {
    List<List<String>> warnings = new ArrayList<>();
    for (EmbeddingTask task : tasks) {
      List<String> own = new ArrayList<>();
      try (StoredSlide stored = StoredSlide.open(slide, root, options, own::add)) {
        stored.tiles(task.tiles());
      } catch (RuntimeException metAgain) {
        own.clear();
      }
      warnings.add(own);
    }
    return new Warnings(warnings);
  }

  private void tile(SlideInput slide, TileSize size, Batch.Attempt attempt) {
    try (StoredSlide stored = StoredSlide.open(slide, root, options, attempt::warn)) {
      if (stored.hasTiles(size)) {
        attempt.skip();
      }
      attempt.detail(StatusTable.TILES, stored.tiles(size).count());
    }
  }

  private void embed(
      SlideInput slide, Encoder encoder, EmbeddingTask task, String device, Batch.Attempt attempt) {
    try (StoredSlide stored = StoredSlide.open(slide, root, options, attempt::warn)) {
      int listed = stored.tiles(task.tiles()).count();
      attempt.detail(StatusTable.DEVICE, device);
      OptionalInt embedded = stored.embed(encoder, task.tiles(), task.stain());
      attempt.detail(StatusTable.TILES, embedded.orElse(listed));
      if (embedded.isEmpty()) {
        attempt.skip();
        attempt.detail(StatusTable.DEVICE, "");
      }
    }
  }

  private record Warnings(List<List<String>> byTask) {}

  /** Lets each device wait for the slide that it has taken. */
  private static final class Tiled {
    private final InOrder<Warnings> running;
    private final List<Warnings> done = new ArrayList<>();

    Tiled(InOrder<Warnings> running) {
      this.running = running;
    }

    synchronized Warnings await(int slide) {
      while (done.size() <= slide) {
        done.add(running.next());
      }
      return done.get(slide);
    }
  }
}
