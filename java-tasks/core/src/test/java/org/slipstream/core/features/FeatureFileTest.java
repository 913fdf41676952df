package org.slipstream.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.CoreMain;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.TestFiles;

/** The resources were saved by h5py, in each tool's layout. */
class FeatureFileTest {
  @TempDir Path folder;

  private static Path resource(String name) {
    return TestFiles.beside(FeatureFileTest.class, name);
  }

  @ParameterizedTest
  @CsvSource({"clam.h5,unknown,0,0", "trident.h5,uni_v1,256,512", "stamp.h5,ctranspath,224,512"})
  void importsEachLayout(String name, String encoder, int tileSize, int extent) {
    Path output = folder.resolve("imported.features.arrow");
    CommandRun.of(
            CoreMain.CLI,
            "import-features",
            "--features",
            resource(name),
            "--output",
            output,
            "--mpp",
            0.5)
        .assertSucceeded();
    TileFeatures features = TileFeatures.read(output);
    assertThat(features.x()).containsExactly(0, 512, 512);
    assertThat(features.y()).containsExactly(0, 0, 1024);
    assertThat(features.values()).hasSize(12).startsWith(0, 0.5f).endsWith(5.5f);
    assertThat(features.space().encoder()).isEqualTo(encoder);
    assertThat(features.space().tileSize()).isEqualTo(tileSize);
    assertThat(features.tileExtent()).isEqualTo(extent);
  }

  @Test
  void saysWhenCoordinatesStayInMicrons() {
    FeatureFile content = FeatureFile.read(resource("stamp.h5"), 0);
    assertThat(content.features().y()).containsExactly(0, 0, 512);
    assertThat(content.warnings()).singleElement().asString().contains("stay in µm");
  }

  @ParameterizedTest
  @EnumSource(FeatureLayout.class)
  void anExportIsImportedUnchanged(FeatureLayout layout) {
    Path arrow = folder.resolve("a.arrow");
    Path exported = folder.resolve("a.h5");
    FeatureFile original = FeatureFile.read(resource("trident.h5"), 0.2527);
    original.writeArrow(arrow, Map.of());
    CommandRun.of(
            CoreMain.CLI,
            "export-features",
            "--features",
            arrow,
            "--output",
            exported,
            "--format",
            layout)
        .assertSucceeded();
    assertThat(FeatureFile.read(exported, 0.2527)).usingRecursiveComparison().isEqualTo(original);
  }

  @Test
  void stampExportNeedsThePixelSize() {
    FeatureFile content = FeatureFile.read(resource("trident.h5"), 0);
    assertThatThrownBy(() -> content.writeHdf5(folder.resolve("a.h5"), FeatureLayout.STAMP))
        .hasMessageContaining("--mpp");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusesFilesThatAreNotTileFeatures() {
    long[][] coords = {{0, 0}, {1, 1}};
    assertRefused(Map.of("coords", coords), "positions but no features");
    assertRefused(Map.of("features", new float[2][2][2]), "one row per tile");
    assertRefused(Map.of("features", new float[3][2], "coords", coords), "has 3 tiles");
    assertRefused(Map.of("feats", new float[2][2], "coords", coords), "coords' unit");
    assertRefused(Map.of("features", new float[][] {{1}, {Float.NaN}}), "tile 2");
  }

  @ParameterizedTest
  @CsvSource({"features", "feats"})
  void oneVectorForTheSlideIsABagOfOne(String name) {
    Path file = folder.resolve("slide.h5");
    try (WritableHdfFile root = HdfFile.write(file)) {
      root.putDataset(name, new float[] {1, 2, 3});
      root.putDataset("coords", new long[][] {{0, 0}, {256, 0}});
    }
    TileFeatures features = FeatureFile.read(file, 0).features();
    assertThat(features.tiles()).isOne();
    assertThat(features.values()).containsExactly(1, 2, 3);
  }

  private void assertRefused(Map<String, Object> datasets, String words) {
    Path file = folder.resolve(SafeNames.of(words));
    try (WritableHdfFile root = HdfFile.write(file)) {
      datasets.forEach(root::putDataset);
    }
    assertThatThrownBy(() -> FeatureFile.read(file, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        resource("trident.h5"), folder, 200, file -> FeatureFile.read(file, 0));
  }
}
