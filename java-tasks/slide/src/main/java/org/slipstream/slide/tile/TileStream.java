package org.slipstream.slide.tile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.core.work.InOrder;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.CorruptTileException;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.IccColours;

/**
 * A tile list's pixels, in the list's order, decoded ahead on several threads in bounded memory.
 * Corrupt tiles are counted and left out, so use each tile's own index or position.
 *
 * <pre>{@code
 * try (TileStream<RgbImage> stream = TileStream.of(slide, tiles, threads)) {
 *   stream.forEachRemaining(tile -> use(tile.x(), tile.y(), tile.value()));
 *   stream.warning().ifPresent(text -> err.println("warning: " + text));
 * }
 * }</pre>
 */
public final class TileStream<T> implements Iterator<Tile<T>>, AutoCloseable {
  private static final int PIXELS_PER_BATCH = 1 << 19;

  private final Path slide;
  private final TileList tiles;
  private final TileReader reader;
  private final Function<Tile<RgbImage>, T> prepare;
  private final int batchSize;
  private final UnaryOperator<RgbImage> colours;
  private final Workers workers;
  private final InOrder<Batch<T>> batches;
  private final List<Integer> corrupt = new ArrayList<>();
  private Iterator<Tile<T>> current = Collections.emptyIterator();

  private record Batch<T>(List<Tile<T>> sound, List<Integer> corrupt) {}

  private TileStream(
      Slide slide, TileList tiles, int threads, Function<Tile<RgbImage>, T> prepare) {
    this.slide = slide.path();
    this.tiles = tiles;
    this.prepare = prepare;
    reader = new TileReader(slide, tiles);
    int size = tiles.geometry().size();
    batchSize = Math.max(1, Math.min(PIXELS_PER_BATCH / (size * size), tiles.count() / threads));
    colours =
        IccColours.askedFor(tiles.recipe())
            ? IccColours.of(slide).orElse(UnaryOperator.identity())
            : UnaryOperator.identity();
    workers = new Workers(threads);
    batches =
        workers.inOrder(
            IntStream.range(0, (tiles.count() + batchSize - 1) / batchSize).iterator(),
            2 * threads + 2,
            this::read);
  }

  /** Delivers images of the geometry's size, which the caller may keep and change. */
  public static TileStream<RgbImage> of(Slide slide, TileList tiles, int threads) {
    return of(slide, tiles, threads, image -> image);
  }

  /** Delivers what {@code prepare}, run on the decoding threads, makes of each image. */
  public static <T> TileStream<T> of(
      Slide slide, TileList tiles, int threads, Function<RgbImage, T> prepare) {
    return ofTiles(slide, tiles, threads, tile -> prepare.apply(tile.value()));
  }

  /** As above, for work that needs to know which tile an image is. */
  public static <T> TileStream<T> ofTiles(
      Slide slide, TileList tiles, int threads, Function<Tile<RgbImage>, T> prepare) {
    return new TileStream<>(slide, tiles, threads, prepare);
  }

  private Batch<T> read(int number) {
    Batch<T> batch = new Batch<>(new ArrayList<>(), new ArrayList<>());
    for (int i = number * batchSize; i < Math.min(tiles.count(), (number + 1) * batchSize); i++) {
      try {
        Tile<RgbImage> tile = new Tile<>(i, tiles.x(i), tiles.y(i), colours.apply(reader.read(i)));
        batch.sound.add(new Tile<>(i, tile.x(), tile.y(), prepare.apply(tile)));
      } catch (CorruptTileException counted) {
        batch.corrupt.add(i);
      }
    }
    return batch;
  }

  /** Throws an {@link InputException} at the end if every tile was corrupt. */
  @Override
  public boolean hasNext() {
    while (!current.hasNext() && batches.hasNext()) {
      Batch<T> batch = batches.next();
      corrupt.addAll(batch.corrupt);
      current = batch.sound.iterator();
    }
    if (!corrupt.isEmpty() && corrupt.size() == tiles.count()) {
      throw new CorruptTileException(
          slide, "none of its " + tiles.count() + " tiles can be decoded");
    }
    return current.hasNext();
  }

  @Override
  public Tile<T> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return current.next();
  }

  /** How many tiles were left out so far. */
  public int corruptCount() {
    return corrupt.size();
  }

  /** What to tell the user once the stream has ended, if any tile was corrupt. */
  public Optional<String> warning() {
    return corrupt.stream()
        .findFirst()
        .map(
            first ->
                slide
                    + ": "
                    + corrupt.size()
                    + " of "
                    + tiles.count()
                    + " tiles are corrupt and were left out, the first at "
                    + tiles.x(first)
                    + ", "
                    + tiles.y(first));
  }

  /** Stops reading ahead. The slide stays open. */
  @Override
  public void close() {
    batches.close();
    workers.close();
  }
}
