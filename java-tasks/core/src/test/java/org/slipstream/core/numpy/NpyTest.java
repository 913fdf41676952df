package org.slipstream.core.numpy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.pickle.PickleWriter;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.TestFiles;

/** The resources were saved by NumPy 2. */
class NpyTest {
  @TempDir Path folder;

  private static Path resource(String name) {
    return TestFiles.beside(NpyTest.class, name);
  }

  @Test
  void readsRaggedObjectArrays() {
    NpyArray cells = Npy.read(resource("ragged.npy"));
    assertThat(cells.shape()).containsExactly(2, 2);
    assertThat(cells.getArray(2).shape()).containsExactly(3, 2, 3);
    assertThat(cells.getArray(1).toDoubles()).startsWith(1, 2, 3).endsWith(12);
  }

  @Test
  void writesRecordsByteForByteAsNumPyDoes() {
    Map<String, NpyArray> columns = new LinkedHashMap<>();
    columns.put("x", NpyArray.ofLongs(new long[] {1, -2}));
    columns.put("spacing", NpyArray.ofDoubles(new double[] {0.5, 0.25}));
    columns.put("name", NpyArray.ofStrings(List.of("chr1", "ü𝔘"), 1));
    Path file = folder.resolve("records.npy");
    Npy.write(file, NpyArray.ofColumns(columns));
    assertThat(file).hasSameBinaryContentAs(resource("records.npy"));
    assertThat(Npy.read(file).column("name").toStrings()).containsExactly("chr1", "ü𝔘");
    assertThat(Npy.read(file).column("x").toLongs()).containsExactly(1, -2);
    assertThatThrownBy(() -> Npy.read(file).column("y")).hasMessageContaining("no field y");
  }

  @Test
  void readsOtherOrdersAndTypesFromAnArchive() {
    Map<String, NpyArray> arrays = Npz.read(resource("mixed.npz"));
    assertThat(arrays.get("fortran").toLongs()).isEqualTo(LongStream.range(0, 24).toArray());
    assertThat(arrays.get("half").toDoubles())
        .containsExactly(1.5, -0x1p-24, Double.POSITIVE_INFINITY);
    assertThat(arrays.get("bytes").toLongs()).containsExactly(255);
    assertThat(arrays.get("names").toStrings()).containsExactly("a", "b");
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      List<NpyArray> cells = new ArrayList<>();
      for (int cell = 0; cell < 4; cell++) {
        int rows = random.nextInt(5);
        cells.add(NpyArray.ofDoubles(random.doubles(rows * 3L).toArray(), rows, 3));
      }
      Path file = folder.resolve(round + ".npz");
      Npz.write(file, Map.of("cells", NpyArray.ofObjects(cells, 2, 2), "first", cells.get(0)));
      Map<String, NpyArray> read = Npz.read(file);
      assertThat(read.get("first").toDoubles()).isEqualTo(cells.get(0).toDoubles());
      for (int cell = 0; cell < 4; cell++) {
        assertThat(read.get("cells").getArray(cell).shape()).isEqualTo(cells.get(cell).shape());
        assertThat(read.get("cells").getArray(cell).toDoubles())
            .isEqualTo(cells.get(cell).toDoubles());
      }
    }
  }

  @Test
  void refusesAPickleThatNamesOtherCode() {
    Path file = folder.resolve("other.npy");
    AtomicFiles.writeBytes(
        file,
        out -> {
          new NpyHeader(Dtype.parse("|O"), false, new int[] {1}).write(out);
          new PickleWriter(out, 3).global("builtins", "print").begin().text("hi").endCall().stop();
        });
    assertThatThrownBy(() -> Npy.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("other.npy", "builtins.print", "never run");
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(
        resource("ragged.npy"), folder, 500, file -> Npy.read(file).getArray(3).toDoubles());
    Mutations.assertReadOrRefused(
        resource("records.npy"), folder, 300, file -> Npy.read(file).column("name").toStrings());
    Mutations.assertReadOrRefused(resource("mixed.npz"), folder, 200, Npz::read);
  }
}
