package org.slipstream.slide.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.TestSlides;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.openslide.OpenSlideSlide;
import org.slipstream.slide.tiff.Compression;

class TileStreamTest {
  @TempDir Path folder;

  private static List<Tile<RgbImage>> readAll(Slide slide, TileList tiles, int threads) {
    List<Tile<RgbImage>> all = new ArrayList<>();
    try (TileStream<RgbImage> stream = TileStream.of(slide, tiles, threads)) {
      stream.forEachRemaining(all::add);
    }
    return all;
  }

  @Test
  void anyTilesComeInOrderWithTheStoredPixels() {
    RgbImage image = TestSlides.noise(700, 500, 1);
    Random random = new Random(2);
    try (Slide slide =
        Slides.open(TestSlides.write(folder.resolve("s.tif"), image, 0.5, Compression.DEFLATE))) {
      for (int size : new int[] {1, 50, 128, 300}) {
        int step = size == 128 ? 128 : 1;
        TileList tiles =
            new TileList(
                TileGeometry.of(slide, 0.5, 0.5, size),
                random.ints(40, 0, 700).map(x -> x - x % step).toArray(),
                random.ints(40, 0, 500).map(y -> y - y % step).toArray());
        List<Tile<RgbImage>> found = readAll(slide, tiles, 1 + size % 3);
        assertThat(found)
            .extracting(Tile::index)
            .isEqualTo(IntStream.range(0, 40).boxed().toList());
        for (Tile<RgbImage> tile : found) {
          assertThat(tile.value().pixels())
              .isEqualTo(TestSlides.crop(image, tile.x(), tile.y(), size, size).pixels());
          Arrays.fill(tile.value().pixels(), (byte) 0);
        }
      }
    }
  }

  @Test
  void eachStoredBlockIsDecodedOnce() {
    AtomicInteger decoded = new AtomicInteger();
    BlockGrid grid =
        new BlockGrid(
            2560,
            1280,
            256,
            256,
            3,
            (column, row) -> {
              decoded.incrementAndGet();
              return new byte[256 * 256 * 3];
            });
    Slide slide =
        new BlockSlide(
            folder, new StoredImage("test", List.of(grid), OptionalDouble.empty(), () -> {}));
    TileList tiles =
        new TileList(
            new TileGeometry(1, 1, 224, 224),
            IntStream.range(0, 55).map(i -> i % 11 * 224).toArray(),
            IntStream.range(0, 55).map(i -> i / 11 * 224).toArray());

    assertThat(readAll(slide, tiles, 3)).hasSize(55);
    assertThat(decoded).hasValue(10 * 5);
  }

  @Test
  void tilesBetweenLevelsAreShrunkFromTheFinerOne() {
    RgbImage image = TestSlides.paint(900, 900, (x, y) -> x < 450 ? 0x204060 : 0xa0c0e0);
    try (Slide slide =
        Slides.open(TestSlides.write(folder.resolve("s.tif"), image, 0.5, Compression.DEFLATE))) {
      TileGeometry geometry = TileGeometry.of(slide, 0.5, 1.5, 100);
      RgbImage tile =
          readAll(slide, new TileList(geometry, new int[] {300}, new int[] {0}), 1).get(0).value();

      assertThat(geometry.extent()).isEqualTo(300);
      assertThat(geometry.level(slide)).isEqualTo(1);
      assertThat(new int[] {tile.width(), tile.rgb(49, 9), tile.rgb(50, 9)})
          .containsExactly(100, 0x204060, 0xa0c0e0);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void corruptTilesAreCountedAndLeftOut(boolean throughOpenSlide) throws IOException {
    Path file =
        TestSlides.write(
            folder.resolve("s.tif"), TestSlides.noise(512, 128, 3), 0.5, Compression.JPEG);
    TestSlides.corruptFirstTile(file);
    TileList tiles =
        new TileList(new TileGeometry(0.5, 0.5, 64, 64), new int[] {200, 0, 100, 300}, new int[4]);
    try (Slide slide = throughOpenSlide ? OpenSlideSlide.open(file) : Slides.open(file);
        TileStream<RgbImage> stream = TileStream.of(slide, tiles, 2)) {
      List<Integer> delivered = new ArrayList<>();
      stream.forEachRemaining(tile -> delivered.add(tile.x()));

      assertThat(delivered).containsExactly(200, 300);
      assertThat(stream.corruptCount()).isEqualTo(2);
      assertThat(stream.warning().orElseThrow()).contains("2 of 4 tiles are corrupt");
      assertThatThrownBy(() -> readAll(slide, tiles.select(1), 1))
          .hasMessageContaining("none of its 1 tiles");
      assertThatThrownBy(
              () -> readAll(slide, new TileList(tiles.geometry(), new int[] {512}, new int[1]), 1))
          .hasMessageContaining("another slide's tiles");
    }
  }
}
