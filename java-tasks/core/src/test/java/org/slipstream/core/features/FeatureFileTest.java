package org.slipstream.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.object.datatype.VariableLength;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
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

  @ParameterizedTest
  @CsvSource({
    "conch,512,conch,512",
    "uni_v2,1536,uni2,1536",
    "virchow,2560,virchow-full,2560",
    "virchow2,2560,virchow2,1280",
    "virchow2,1280,virchow2,1280",
    "musk,1024,musk-one-scale,1024",
    "Ünser,3,Ünser,3"
  })
  void stampGetsItsOwnNamesAsText(String encoder, int dimension, String extractor, int width) {
    float[] values = new float[2 * dimension];
    for (int i = 0; i < values.length; i++) {
      values[i] = i;
    }
    FeatureSpace space = new FeatureSpace(encoder, "weights 0", 0.5, 224, dimension);
    FeatureFile original =
        new FeatureFile(
            new TileFeatures(space, 224, new long[] {0, 224}, new long[2], values), 0.5, List.of());
    Path file = folder.resolve("a.h5");
    original.writeHdf5(file, FeatureLayout.STAMP);
    try (HdfFile root = new HdfFile(file)) {
      assertThat(root.getAttribute("extractor").getDataType()).isInstanceOf(VariableLength.class);
      assertThat(root.getAttribute("extractor").getData()).isEqualTo(extractor);
      assertThat(root.getDatasetByPath("feats").getDimensions()).containsExactly(2, width);
    }
    assertThat(FeatureFile.read(file, 0.5)).usingRecursiveComparison().isEqualTo(original);
  }

  @Test
  void aChunkThatWasNeverWrittenIsNotReadAsZeros() {
    assertThatThrownBy(() -> FeatureFile.read(resource("unfinished.h5"), 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"clam.h5", "trident.h5", "stamp.h5", "compressed.h5"})
  void damagedFilesAreReadOrRefused(String name) throws IOException {
    assertThat(FeatureFile.read(resource(name), 0).features().values()).endsWith(5.5f);
    Mutations.assertReadOrRefused(resource(name), folder, 150, file -> FeatureFile.read(file, 0));
  }

  @Test
  void aHeapThatClaimsGigabytesIsRefusedWithoutThem() throws IOException {
    byte[] bytes = Files.readAllBytes(resource("stamp.h5"));
    int heap = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("HEAP");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(heap + 8, 2_000_000_000);
    Path file = Files.write(folder.resolve("a.h5"), bytes);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    assertThatThrownBy(() -> FeatureFile.read(file, 0)).isInstanceOf(InputException.class);
    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(64 << 20);
  }
}
