package org.slipstream.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipstream.core.results.TileScores;
import org.slipstream.core.testing.Mutations;

class TileFeaturesTest {
  private static final FeatureSpace SPACE = new FeatureSpace("test", "mean", 0.5, 224, 3);

  @TempDir Path folder;

  private Path write(float[] values) {
    Path file = folder.resolve("a.features.arrow");
    try (FeatureWriter writer = new FeatureWriter(file, SPACE, 448, Map.of())) {
      for (int tile = 0; tile < values.length / 3; tile++) {
        writer.add(tile, 5_000_000_000L + tile, values, tile * 3);
      }
      writer.commit();
    }
    return file;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1024, 2500})
  void readsBackWhatWasWritten(int tiles) {
    Random random = new Random(tiles);
    float[] values = new float[tiles * 3];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    TileFeatures features = TileFeatures.read(write(values));
    assertThat(features.space()).isEqualTo(SPACE);
    assertThat(features.tileExtent()).isEqualTo(448);
    assertThat(features.values()).isEqualTo(values);
    for (int tile = 0; tile < tiles; tile++) {
      assertThat(features.y()[tile] - features.x()[tile]).isEqualTo(5_000_000_000L);
    }
  }

  @Test
  void anUncommittedFileNeverAppears() {
    try (FeatureWriter writer = new FeatureWriter(folder.resolve("a.arrow"), SPACE, 0, Map.of())) {
      writer.add(0, 0, new float[3], 0);
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void truncatedAndForeignFilesAreNamed() throws IOException {
    Path file = write(new float[30]);
    assertThatThrownBy(() -> TileScores.read(file))
        .hasMessageContaining("but a tile-features file");
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - 20));
    assertThatThrownBy(() -> TileFeatures.read(file))
        .hasMessageContainingAll("a.features.arrow", "cut short");
  }

  @Test
  void damagedFeaturesAndScoresAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        write(new float[6]), folder, 400, file -> FeatureFile.read(file, 0));
    Path scores = folder.resolve("scores.arrow");
    new TileScores(256, new long[2], new long[2], new float[2], new float[2]).write(scores);
    Mutations.assertReadOrRefused(scores, folder, 400, TileScores::read);
  }
}
