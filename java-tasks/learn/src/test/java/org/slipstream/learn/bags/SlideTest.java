package org.slipstream.learn.bags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.testing.Mutations;
import org.slipstream.learn.Bags;

class SlideTest {
  @TempDir Path folder;

  private static float[] read(Instances bag, int[] rows) {
    ByteBuffer bytes = ByteBuffer.allocate(rows.length * 24).order(ByteOrder.LITTLE_ENDIAN);
    bag.read(rows, bytes);
    float[] values = new float[rows.length * 6];
    bytes.flip().asFloatBuffer().get(values);
    return values;
  }

  @Test
  void streamedRowsEqualThoseInMemoryAcrossBatchesAndSlides() {
    Random random = new Random(1);
    TileFeatures features = Bags.features(random, 2500, 1e4, 3);
    Slide streamed = Slide.open("s", Bags.write(folder.resolve("s.arrow"), features));
    Slide held = Slide.of("s", features);
    for (double share : new double[] {0.01, 0.9, 1}) {
      int[] rows = IntStream.range(0, 5000).filter(row -> random.nextDouble() < share).toArray();
      float[] expected = new float[rows.length * 6];
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(features.values(), rows[i] % 2500 * 6, expected, i * 6, 6);
      }
      assertThat(read(new Bag(List.of(streamed, held)), rows)).isEqualTo(expected);
    }
    assertThat(streamed.rows().positions().y()).isEqualTo(features.y());
    assertThat(streamed.moments().mean()[0]).isCloseTo(1e4f, within(0.1f));
    assertThat(streamed.moments().variance())
        .containsExactly(new float[] {1, 9, 1, 1, 1, 1}, within(0.5f));
  }

  @Test
  void constantFeaturesAreIgnoredNotDividedByZero() {
    TileFeatures features = Bags.features(new Random(1), 50, 0, 0);
    IntStream.range(0, 50).forEach(tile -> features.values()[tile * 6 + 1] = 0.1f);
    Bag bag = new Bag(Slide.of("s", features));
    assertThat(Scaler.fit(List.of(bag, bag, bag)).scale()[1]).isZero();
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Path valid = Bags.write(folder.resolve("s.arrow"), Bags.features(new Random(1), 3, 0, 1));
    Mutations.assertReadOrRefused(
        valid, folder, 300, file -> Slide.open("s", file).rows().positions());
  }
}
