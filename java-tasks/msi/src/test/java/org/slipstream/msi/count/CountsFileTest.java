package org.slipstream.msi.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;
import org.slipstream.core.testing.TestFiles;
import org.slipstream.msi.io.IntLists;
import org.slipstream.msi.testing.Samples;

class CountsFileTest {
  @TempDir Path folder;

  @Test
  void packedHistogramsKeepCountsOfAnySize() {
    Random random = new Random(1);
    List<LengthHistogram> plain = new ArrayList<>();
    Histograms packed = new Histograms();
    for (int i = 0; i < 2000; i++) {
      int[] counts = random.ints(random.nextInt(6), 0, 1 << random.nextInt(29)).toArray();
      plain.add(LengthHistogram.of(random.nextInt(1900), counts));
      packed.add(plain.get(i));
    }
    for (int i = 0; i < plain.size(); i++) {
      assertThat(packed.trimmed().get(i)).isEqualTo(plain.get(i));
    }
  }

  @Test
  void countsOfSeveralBatchesReadBack() {
    SampleCounts written =
        new Samples(IntLists.BATCH_ROWS + 5, 3, 0.5).stable("sample").withWarning("mind this");
    Path file = folder.resolve("counts.arrow");
    CountsFile.write(file, written);
    SampleCounts read = CountsFile.read(file);
    assertThat(read.loci()).isEqualTo(written.loci());
    assertThat(read.warnings()).containsExactly("mind this");
    assertThat(read.provenance().sharesReadsWith(written.provenance())).isTrue();
    for (int i = 0; i < read.loci().size(); i++) {
      assertThat(read.msisensor().get(i)).isEqualTo(written.msisensor().get(i));
    }
  }

  @Test
  void versionOneStillOpens() {
    SampleCounts counts =
        CountsFile.read(TestFiles.beside(CountsFileTest.class, "counts-v1.arrow"));
    assertThat(counts.loci()).containsExactly(Samples.locus(0));
    assertThat(counts.fragments().get(0)).hasToString("19=10 20=30");
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    Path valid = TestFiles.beside(CountsFileTest.class, "counts-v1.arrow");
    Mutations.assertReadOrRefused(valid, folder, 300, CountsFile::read);
  }
}
