package org.slipstream.embed.encoder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.slipstream.core.InputException;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.Torch;

/** Feeds a model from its own threads, in order and in bounded memory, while the caller decodes. */
final class BatchRunner implements AutoCloseable {
  private record Batch<T>(List<T> items, CompletableFuture<List<float[]>> features) {}

  private final TileModel model;
  private final int workers;
  private final AtomicInteger batchSize;
  private final ExecutorService pool;

  /**
   * @param threadSetUp runs once on each worker
   */
  BatchRunner(TileModel model, int workers, int batchSize, Runnable threadSetUp) {
    this.model = model;
    this.workers = workers;
    this.batchSize = new AtomicInteger(batchSize);
    pool =
        Executors.newFixedThreadPool(
            workers,
            work -> {
              Thread thread =
                  new Thread(
                      () -> {
                        threadSetUp.run();
                        work.run();
                      },
                      "encoder");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** Calls {@code imageOf} on the workers, and {@code sink} on this thread in the items' order. */
  <T> void run(Iterator<T> items, Function<T, RgbImage> imageOf, BiConsumer<T, float[]> sink) {
    Deque<Batch<T>> running = new ArrayDeque<>();
    AtomicBoolean abandoned = new AtomicBoolean();
    try {
      while (items.hasNext() || !running.isEmpty()) {
        while (items.hasNext() && running.size() <= 2 * workers) {
          List<T> batch = take(items);
          running.add(
              new Batch<>(
                  batch,
                  CompletableFuture.supplyAsync(
                      () ->
                          abandoned.get()
                              ? List.of()
                              : encode(batch.stream().map(imageOf).toList()),
                      pool)));
        }
        Batch<T> first = running.remove();
        List<float[]> features = await(first.features);
        for (int i = 0; i < features.size(); i++) {
          sink.accept(first.items.get(i), features.get(i));
        }
      }
    } finally {
      // The model may be closed next, so no worker may still be inside it.
      abandoned.set(true);
      running.forEach(batch -> batch.features.exceptionally(problem -> List.of()).join());
    }
  }

  private <T> List<T> take(Iterator<T> items) {
    List<T> batch = new ArrayList<>();
    while (batch.size() < batchSize.get() && items.hasNext()) {
      batch.add(items.next());
    }
    return batch;
  }

  private List<float[]> encode(List<RgbImage> tiles) {
    List<float[]> features = new ArrayList<>();
    while (features.size() < tiles.size()) {
      int size = Math.min(batchSize.get(), tiles.size() - features.size());
      try {
        float[][] rows = model.encode(tiles.subList(features.size(), features.size() + size));
        if (rows == null || rows.length != size) {
          throw new InputException("the encoder did not give one vector for each tile");
        }
        features.addAll(Arrays.asList(rows));
      } catch (RuntimeException problem) {
        if (!Torch.isOutOfMemory(problem)) {
          throw problem;
        }
        halve(size, problem);
      }
    }
    return features;
  }

  private void halve(int failedSize, RuntimeException problem) {
    if (failedSize == 1) {
      throw new InputException(
          "the device is out of memory even for one tile; free some, or lower --precision",
          problem);
    }
    int size = batchSize.accumulateAndGet(failedSize / 2, Math::min);
    System.err.println("Out of memory for " + failedSize + " tiles at once; trying " + size);
  }

  /** Waits for a result, and throws what its job threw. */
  static <T> T await(CompletableFuture<T> result) {
    try {
      return result.join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException problem ? problem : failed;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
    model.close();
  }
}
