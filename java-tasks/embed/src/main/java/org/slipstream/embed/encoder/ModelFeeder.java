package org.slipstream.embed.encoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.work.InOrder;
import org.slipstream.core.work.Workers;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.Torch;

/** Feeds a model from its own threads, in order and in bounded memory, while the caller decodes. */
final class ModelFeeder implements AutoCloseable {
  private record Encoded<T>(List<T> items, List<float[]> features) {}

  private final TileModel model;

  private final AtomicInteger batchSize;
  private final Workers pool;

  /**
   * @param threadSetUp runs once on each worker
   */
  ModelFeeder(TileModel model, int workers, int batchSize, Runnable threadSetUp) {
    this.model = model;

    this.batchSize = new AtomicInteger(batchSize);
    pool = new Workers(workers, threadSetUp);
  }

  /** Calls {@code imageOf} on the workers, and {@code sink} on this thread in the items' order. */
  <T> void run(Iterator<T> items, Function<T, RgbImage> imageOf, BiConsumer<T, float[]> sink) {
    try (InOrder<Encoded<T>> results =
        pool.inOrder(
            batchesOf(items),
            2 * pool.threads() + 1,
            batch -> new Encoded<>(batch, encode(batch.stream().map(imageOf).toList())))) {
      results.forEachRemaining(
          batch -> {
            for (int i = 0; i < batch.items.size(); i++) {
              sink.accept(batch.items.get(i), batch.features.get(i));
            }
          });
    }
  }

  private <T> Iterator<List<T>> batchesOf(Iterator<T> items) {
    return Stream.generate(() -> take(items)).takeWhile(batch -> !batch.isEmpty()).iterator();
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

  @Override
  public void close() {
    pool.close();
    model.close();
  }
}
