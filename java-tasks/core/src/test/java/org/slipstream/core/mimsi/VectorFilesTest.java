package org.slipstream.core.mimsi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.mimsi.VectorFiles.Storage;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.TestFiles;

class VectorFilesTest {
  private static final byte[] FIRST = {0, 60, 1, 0, 60, 1, 2, 60, 1, 2, 60, 1, 0, 60, 1};

  @TempDir Path folder;

  private static Path savedByNumpy(String name) {
    return TestFiles.beside(VectorFilesTest.class, name);
  }

  private static CaseVectors example() {
    return CaseVectors.read(savedByNumpy("ragged.npy"), savedByNumpy("locations.npy"));
  }

  @Test
  void readsBothLayoutsThatNumpyWrites() {
    assertThat(example().sites()).containsExactly(new Site("7", 100, 105));
    ReadVector ragged = example().vectors().get(0);
    assertThat(ragged.tumor().expanded()).hasSize(30).startsWith(FIRST);
    assertThat(ragged.tumor().value(1, 4, 1)).isEqualTo(255);
    assertThat(ragged.normal().count()).isEqualTo(1);

    ReadVector plain = VectorFiles.readData(savedByNumpy("plain.npy")).get(0);
    assertThat(plain.tumor().expanded()).isEqualTo(ragged.tumor().expanded());
    assertThat(plain.normal().expanded()).hasSize(30).endsWith(FIRST);
  }

  @Test
  void eitherStorageKeepsEveryValue() {
    ReadVector original = example().vectors().get(0);
    for (Storage storage : Storage.values()) {
      Path file = folder.resolve(storage + ".npy");
      VectorFiles.writeData(file, List.of(original, original), storage);
      ReadVector read = VectorFiles.readData(file).get(1);
      assertThat(read.tumor().expanded()).isEqualTo(original.tumor().expanded());
      assertThat(read.normal().expanded()).isEqualTo(original.normal().expanded());
      assertThat(Npy.read(file).getArray(0).type().code())
          .isEqualTo(storage == Storage.BYTES ? "|u1" : "<f8");
    }
  }

  @Test
  void refusesOtherArrays() {
    assertThatThrownBy(() -> VectorFiles.readData(savedByNumpy("locations.npy")))
        .hasMessageContaining("does not hold MiMSI read vectors");
    assertThatThrownBy(() -> VectorFiles.readSites(savedByNumpy("plain.npy")))
        .hasMessageContaining("does not hold MiMSI locations");
    Path standardised = folder.resolve("standardised.npy");
    Npy.write(standardised, NpyArray.ofDoubles(new double[] {-0.3, 1, 0, 0, 1, 0}, 1, 2, 1, 1, 3));
    assertThatThrownBy(() -> VectorFiles.readData(standardised))
        .hasMessageContaining("row 1 of locus 1");
    Path other = folder.resolve("other.npy");
    VectorFiles.writeSites(other, List.of(new Site("7", 100, 120)));
    assertThatThrownBy(() -> CaseVectors.read(savedByNumpy("ragged.npy"), other))
        .hasMessageContaining("lists other loci");
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Mutations.assertReadOrRefused(savedByNumpy("ragged.npy"), folder, 300, VectorFiles::readData);
    Mutations.assertReadOrRefused(savedByNumpy("plain.npy"), folder, 200, VectorFiles::readData);
    Mutations.assertReadOrRefused(
        savedByNumpy("locations.npy"), folder, 200, VectorFiles::readSites);
  }

  @Test
  void anyIdentifierSurvivesAFileNameAndPicksNoFolder() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      CaseName name = new CaseName(text(random, 1), text(random, 0));
      assertThat(name.fileStem()).matches("[A-Za-z0-9%-][A-Za-z0-9%._-]*");
      assertThat(CaseName.ofFileStem(name.fileStem())).isEqualTo(name);
    }
    assertThat(new CaseName("P-01.T", "N1").fileStem()).isEqualTo("P-01.T_N1");
    assertThat(CaseName.ofFileStem("a_b_c")).isEqualTo(new CaseName("a_b_c", ""));
  }

  private static String text(Random random, int shortest) {
    StringBuilder text = new StringBuilder();
    String letters = "a1._-/\\ %2F+*ü€";
    random
        .ints(shortest + random.nextInt(6), 0, letters.length())
        .forEach(i -> text.append(letters.charAt(i)));
    return text.toString();
  }

  @Test
  void relabellingACaseReplacesItAndLeavesTheOthers() throws IOException {
    CaseName first = new CaseName("t1", "n1");
    CaseName second = new CaseName("t2", "");
    example().write(folder, first, false, Storage.BYTES);
    example().write(folder, second, false, Storage.BYTES);
    example().write(folder, first, true, Storage.BYTES);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "t1_n1_1_data.npy", "t1_n1_1_locations.npy", "t2_-1_data.npy", "t2_-1_locations.npy");
    assertThat(CaseFiles.list(folder))
        .containsExactly(CaseFiles.in(folder, first, true), CaseFiles.in(folder, second, false));

    Files.createFile(folder.resolve("t2_1_data.npy"));
    Files.createFile(folder.resolve("t3_data.npy"));
    assertThatThrownBy(() -> CaseFiles.list(folder))
        .hasMessageContainingAll("is the same case as", "t3_data.npy: is not named");
  }
}
