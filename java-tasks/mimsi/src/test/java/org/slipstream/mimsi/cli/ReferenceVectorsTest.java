package org.slipstream.mimsi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.mimsi.CaseVectors;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.core.mimsi.Site;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SharedData;

/** Our vectors against those that MiMSI itself made. */
class ReferenceVectorsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "panel, p1.tumor.bam, p1.normal.bam, mimsi.p1.vectors.tsv",
    "panel, p1.tumor.cram, p1.normal.bam, mimsi.p1.vectors.tsv",
    "amplicon, msi.bam, mss.bam, mimsi.vectors.tsv"
  })
  void equalMimsis(String set, String tumor, String normal, String expected) throws Exception {
    Path data = SharedData.path("reads/" + set);
    CaseVectors made = vectors(data, tumor, normal);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < made.sites().size(); i++) {
      lines.add(
          line(made.sites().get(i), made.vectors().get(i).tumor(), made.vectors().get(i).normal()));
    }
    List<String> wanted = Files.readAllLines(data.resolve("expected").resolve(expected));
    assertThat(lines).isEqualTo(wanted.subList(1, wanted.size()));
  }

  private CaseVectors vectors(Path data, String tumor, String normal) {
    List<Object> line = new ArrayList<>(List.of("mimsi-vectors", "--save-location", folder));
    line.addAll(List.of("--tumor-bam", data.resolve(tumor), "--normal-bam", data.resolve(normal)));
    line.addAll(List.of("--microsatellites-list", data.resolve("loci.tsv")));
    if (tumor.endsWith(".cram")) {
      line.addAll(List.of("--fasta", data.resolve("reference.fa")));
    }
    CommandRun.of(MimsiMain.CLI, line.toArray()).assertSucceeded();
    return CaseVectors.read(
        folder.resolve("TestCase_-1_data.npy"), folder.resolve("TestCase_-1_locations.npy"));
  }

  private static String line(Site site, ReadRows tumor, ReadRows normal)
      throws NoSuchAlgorithmException {
    return String.join(
        "\t",
        site.toString().replace(',', '\t'),
        tumor.count() + "\t" + normal.count(),
        sums(tumor),
        sums(normal),
        digest(tumor),
        digest(normal));
  }

  private static String sums(ReadRows rows) {
    long[] sums = new long[3];
    byte[] cells = rows.expanded();
    for (int i = 0; i < cells.length; i++) {
      sums[i % 3] += cells[i] & 0xff;
    }
    return sums[0] + "," + sums[1] + "," + sums[2];
  }

  private static String digest(ReadRows rows) throws NoSuchAlgorithmException {
    return HexFormat.of()
        .formatHex(MessageDigest.getInstance("SHA-256").digest(rows.expanded()), 0, 8);
  }
}
