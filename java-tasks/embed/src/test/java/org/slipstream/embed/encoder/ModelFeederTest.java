package org.slipstream.embed.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.engine.EngineException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slipstream.core.InputException;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;

class ModelFeederTest {
  private final List<Integer> attempts = new CopyOnWriteArrayList<>();

  /** Gives each tile's width as its feature, and runs out of memory as a GPU does. */
  private TileModel holding(int mostTiles) {
    return tiles -> {
      attempts.add(tiles.size());
      if (tiles.size() > mostTiles) {
        throw new EngineException("CUDA out of memory. Tried to allocate 2.00 GiB");
      }
      return tiles.stream().map(tile -> new float[] {tile.width()}).toArray(float[][]::new);
    };
  }

  private static List<Integer> run(ModelFeeder runner, int count) {
    List<Integer> found = new ArrayList<>();
    try (runner) {
      runner.run(
          IntStream.rangeClosed(1, count).iterator(),
          width -> RgbImage.black(width, 1),
          (width, features) -> found.add((int) features[0]));
    }
    return found;
  }

  @Test
  void halvesTheBatchUntilItFitsAndLosesNothing() {
    assertThat(run(new ModelFeeder(holding(5), 1, 32, () -> {}), 150))
        .isEqualTo(IntStream.rangeClosed(1, 150).boxed().toList());
    assertThat(attempts.subList(0, 4)).containsExactly(32, 16, 8, 4);
    assertThat(attempts.subList(4, attempts.size())).allMatch(size -> size <= 4);
  }

  @Test
  void saysSoWhenEvenOneTileIsTooMuch() {
    assertThatThrownBy(() -> run(new ModelFeeder(holding(0), 1, 4, () -> {}), 9))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("even for one tile");
  }

  @Test
  void otherFailuresAreNotRetried() {
    TileModel broken =
        tiles -> {
          attempts.add(tiles.size());
          throw new EngineException("device-side assert triggered");
        };
    assertThatThrownBy(() -> run(new ModelFeeder(broken, 1, 4, () -> {}), 4))
        .hasMessageContaining("assert");
    assertThat(attempts).containsExactly(4);
  }

  @Test
  void keepsOrderAndReadsOnlyALittleAhead() {
    AtomicInteger taken = new AtomicInteger();
    AtomicInteger given = new AtomicInteger();
    Iterator<Integer> items = IntStream.range(0, 500).map(i -> taken.incrementAndGet()).iterator();
    try (ModelFeeder runner = new ModelFeeder(holding(1), 3, 1, () -> {})) {
      runner.run(
          items,
          width -> RgbImage.black(width, 1),
          (width, features) -> {
            assertThat(features).containsExactly(given.incrementAndGet());
            assertThat(taken.get() - given.get()).isLessThan(10);
          });
    }
    assertThat(given).hasValue(500);
  }
}
