package org.slipstream.embed.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.slipstream.core.InputException;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderFiles;
import org.slipstream.embed.store.StatusTable.State;
import org.slipstream.embed.store.StatusTable.Status;
import org.slipstream.slide.OrderedWork;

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
    try {
      OrderedWork.run(
          slides.size(),
          slidesAtOnce,
          slide -> sizes.forEach(size -> table.put(tile(slides.get(slide), size))));
    } finally {
      table.save();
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
    ExecutorService tilers = Executors.newFixedThreadPool(slidesAtOnce);
    List<List<CompletableFuture<Status>>> tiled = new ArrayList<>();
    try {
      // A slide's sizes are cut in order, as the first one goes to the top of its store.
      List<CompletableFuture<Status>> previous =
          slides.stream()
              .map(slide -> CompletableFuture.completedFuture(Status.pending(slide, "")))
              .toList();
      for (EmbeddingTask task : tasks) {
        previous =
            previous.stream()
                .map(
                    before ->
                        before.thenApplyAsync(done -> tile(done.slide(), task.tiles()), tilers))
                .toList();
        tiled.add(previous);
      }
      DeviceQueue.run(
          tasks.stream().map(EmbeddingTask::devices).toList(),
          slides.size(),
          (task, device) -> worker(tasks.get(task), device, tiled.get(task), table));
    } finally {
      tiled.forEach(futures -> futures.forEach(future -> future.cancel(false)));
      tilers.shutdown();
      table.save();
    }
    return table;
  }

  private DeviceQueue.Worker worker(
      EmbeddingTask task, String device, List<CompletableFuture<Status>> tiled, StatusTable table) {
    Encoder encoder = Encoder.open(task.encoder(), task.options().withDevice(device));
    return new DeviceQueue.Worker() {
      @Override
      public void process(int slide) {
        Status tiling = tiled.get(slide).join();
        table.put(
            tiling.state() == State.FAILED
                ? new Status(
                    tiling.slide(), task.encoder().name(), State.FAILED, null, "", tiling.message())
                : embed(tiling, encoder, task.tiles(), device));
      }

      @Override
      public void close() {
        encoder.close();
      }
    };
  }

  private Status tile(SlideInput slide, TileSize size) {
    List<String> warnings = new ArrayList<>();
    try (StoredSlide stored = StoredSlide.open(slide, root, options, warnings::add)) {
      State state = stored.hasTiles(size) ? State.SKIPPED : State.OK;
      return new Status(
          slide,
          size.toString(),
          state,
          stored.tiles(size).count(),
          "",
          String.join("; ", warnings));
    } catch (RuntimeException problem) {
      return Status.failed(slide, size.toString(), "", problem);
    }
  }

  private Status embed(Status tiling, Encoder encoder, TileSize size, String device) {
    SlideInput slide = tiling.slide();
    String name = encoder.description().name();
    List<String> warnings =
        new ArrayList<>(tiling.message().isEmpty() ? List.of() : List.of(tiling.message()));
    try (StoredSlide stored = StoredSlide.open(slide, root, options, warnings::add)) {
      OptionalInt embedded = stored.embed(encoder, size);
      String message = String.join("; ", warnings);
      return embedded.isPresent()
          ? new Status(slide, name, State.OK, embedded.getAsInt(), device, message)
          : new Status(slide, name, State.SKIPPED, tiling.tiles(), "", message);
    } catch (RuntimeException problem) {
      return Status.failed(slide, name, device, problem);
    }
  }
}
