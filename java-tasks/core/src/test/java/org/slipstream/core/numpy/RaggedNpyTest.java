package org.slipstream.core.numpy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaggedNpyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 2", "40, 1", "41, 3"})
  void anyCellsOnAnyThreadsGiveTheBytesOfTheWholeArray(int count, int threads) {
    Random random = new Random(count);
    List<NpyArray> whole = new ArrayList<>();
    List<RaggedNpy.Cell> cells = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int[] shape = {random.nextInt(i == 7 ? 40_000 : 3000), 3};
      double[] values = random.doubles(shape[0] * 3L).toArray();
      whole.add(NpyArray.ofDoubles(values, shape));
      cells.add(new RaggedNpy.Cell(shape, out -> Arrays.stream(values).forEach(out::putDouble)));
    }
    Npy.write(folder.resolve("whole.npy"), NpyArray.ofObjects(whole, count, 1));
    RaggedNpy.write(folder.resolve("cells.npy"), "<f8", cells, new int[] {count, 1}, threads);
    assertThat(folder.resolve("cells.npy")).hasSameBinaryContentAs(folder.resolve("whole.npy"));
  }

  @Test
  void aCellThatFallsShortLeavesNoFile() {
    var cells = List.of(new RaggedNpy.Cell(new int[] {2}, (ByteBuffer out) -> out.putDouble(1)));
    assertThatThrownBy(() -> RaggedNpy.write(folder.resolve("a"), "<f8", cells, new int[] {1}, 2))
        .hasMessageContaining("do not fill");
    assertThat(folder).isEmptyDirectory();
  }
}
