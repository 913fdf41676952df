package org.slipstream.msi.loci;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.Mutations;
import org.slipstream.msi.testing.Samples;

class GenomeScannerTest {
  @TempDir Path folder;

  /** The rule as MSIsensor states it: every unit at every base. */
  private static List<Locus> byDefinition(String contig, String anyCase, ScanSettings settings) {
    String bases = anyCase.toUpperCase(Locale.ROOT);
    List<Locus> loci = new ArrayList<>();
    int flank = settings.flank();
    for (int start = 0; start < bases.length(); start++) {
      for (int size = 1; size <= settings.maxUnit() && start + size <= bases.length(); size++) {
        String unit = bases.substring(start, start + size);
        int end = start;
        while (bases.startsWith(unit, end)) {
          end += size;
        }
        if (!unit.contains("N") && (end - start) / size >= settings.minCopies(size)) {
          if (start >= flank
              && end + flank < bases.length()
              && !bases.substring(start - flank, end + flank).contains("N")) {
            String left = bases.substring(start - flank, start);
            String right = bases.substring(end, end + flank);
            loci.add(new Locus(contig, start, unit, (end - start) / size, left, right));
          }
          start = end - 1;
          break;
        }
      }
    }
    return loci;
  }

  private static String repetitive(Random random, int length) {
    StringBuilder bases = new StringBuilder();
    while (bases.length() < length) {
      String unit = Samples.randomBases(random, 1 + random.nextInt(7), "AACGTTacgtN");
      bases.append(unit.repeat(random.nextInt(12)));
      bases.append(Samples.randomBases(random, random.nextInt(9), "ACGTat"));
    }
    return bases.substring(0, length);
  }

  private static List<Locus> scan(Path fasta, ScanSettings settings, int threads) {
    List<Locus> loci = new ArrayList<>();
    new GenomeScanner(settings, threads).scan(fasta, contig -> true, loci::add);
    return loci;
  }

  @Test
  void findsWhatTheDefinitionFindsUnderAnySettings() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 150; round++) {
      ScanSettings settings =
          new ScanSettings(
              2 + random.nextInt(14),
              1 + random.nextInt(7),
              2 + random.nextInt(6),
              1 + random.nextInt(6));
      String first = repetitive(random, 20 + random.nextInt(1500));
      String second = repetitive(random, 20 + random.nextInt(100));
      String lineEnd = round % 2 == 0 ? "\n" : "\r\n";
      String wrapped = first.replaceAll("(.{" + (1 + random.nextInt(80)) + "})", "$1" + lineEnd);
      Path fasta = folder.resolve("genome.fa");
      Files.writeString(fasta, ">a one" + lineEnd + wrapped + lineEnd + ">b" + lineEnd + second);
      List<Locus> expected = byDefinition("a", first, settings);
      expected.addAll(byDefinition("b", second, settings));
      assertThat(scan(fasta, settings, 1)).isEqualTo(expected);
    }
  }

  @Test
  void repeatsAcrossTheThreadsSlicesAreFoundOnceInGzip() throws IOException {
    StringBuilder bases = new StringBuilder(repetitive(new Random(2), 600_000));
    bases.replace((1 << 18) - 16, (1 << 18) + 16, "CGTCGT" + "CA".repeat(10) + "GGTGCT");
    bases.replace((1 << 19) - 9, (1 << 19) + 11, "CGTCGT" + "A".repeat(8) + "GGTGCT");
    Path fasta = folder.resolve("genome.fa.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(fasta))) {
      out.write((">a\n" + bases).getBytes(StandardCharsets.US_ASCII));
    }
    assertThat(scan(fasta, ScanSettings.DEFAULT, 3))
        .isEqualTo(byDefinition("a", bases.toString(), ScanSettings.DEFAULT))
        .anyMatch(locus -> locus.start() == (1 << 18) - 10);
  }

  @Test
  void aRepeatedContigIsRefused() throws IOException {
    Path fasta = Files.writeString(folder.resolve("genome.fa"), ">a\nACGT\n>a\nACGT\n");
    assertThatThrownBy(() -> scan(fasta, ScanSettings.DEFAULT, 1))
        .hasMessageContaining("two contigs named a");
  }

  @Test
  void damagedFastaIsReadOrRefused() throws IOException {
    Path fasta = folder.resolve("genome.fa");
    Files.writeString(fasta, ">a\n" + repetitive(new Random(3), 200) + "\n>b\nACGT\n");
    Mutations.assertReadOrRefused(fasta, folder, 200, file -> scan(file, ScanSettings.DEFAULT, 1));
  }
}
