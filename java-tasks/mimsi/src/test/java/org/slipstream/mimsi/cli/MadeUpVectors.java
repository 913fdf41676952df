package org.slipstream.mimsi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.mimsi.VectorFiles;

/** Read vectors in which a few reads begin with a deletion, and all of an unstable tumour do. */
final class MadeUpVectors {
  static final int READS = 12;

  private static final int STUTTERED = 3;

  private MadeUpVectors() {}

  static List<ReadVector> of(int loci, boolean msi, long seed) {
    Random random = new Random(seed);
    List<ReadVector> vectors = new ArrayList<>();
    for (int locus = 0; locus < loci; locus++) {
      int width = 10 + random.nextInt(20);
      vectors.add(
          new ReadVector(
              rows(width, msi ? READS : STUTTERED, random), rows(width, STUTTERED, random)));
    }
    return vectors;
  }

  static void write(Path folder, String tumor, int loci, boolean msi, long seed) {
    Path file = CaseFiles.in(folder, new CaseName(tumor, "n"), msi).data();
    VectorFiles.writeData(file, of(loci, msi, seed), VectorFiles.Storage.BYTES);
  }

  private static ReadRows rows(int width, int deleted, Random random) {
    ReadRows rows = new ReadRows(width);
    for (int read = 0; read < READS; read++) {
      byte[] operations = new byte[width];
      Arrays.fill(operations, 0, read < deleted ? 6 : 0, (byte) 2);
      rows.add(operations, 50 + random.nextInt(11), random.nextBoolean());
    }
    return rows;
  }
}
