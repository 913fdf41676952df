package org.slipstream.msi.genome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.InputException;
import org.slipstream.core.testing.Mutations;
import org.slipstream.msi.testing.Samples;

class ReferenceTest {
  @TempDir Path folder;

  private static String bases(Path fasta, String contig, int start, int end) {
    try (Reference genome = Reference.open(fasta)) {
      byte[] bases = genome.bases(genome.contigs().indexOf(contig), start, end);
      return new String(bases, StandardCharsets.ISO_8859_1);
    }
  }

  @Test
  void anyRangeIsReadWhateverTheLinesLookLike() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      String bases = Samples.randomBases(random, 1 + random.nextInt(40), "ACGTNacgtn");
      String end = random.nextBoolean() ? "\n" : "\r\n";
      String lines = bases.replaceAll("(.{" + (1 + random.nextInt(12)) + "})(?=.)", "$1" + end);
      Path fasta =
          Files.writeString(
              folder.resolve("g.fa"),
              String.join(end, ">none", ">a b", "AC", "", ">b c", lines) + end.repeat(round % 3));
      int from = random.nextInt(bases.length());
      int to = from + random.nextInt(50);
      assertThat(bases(fasta, "b", from, to))
          .isEqualTo(bases.substring(from, Math.min(to, bases.length())).toUpperCase(Locale.ROOT));
    }
  }

  @Test
  void unevenLinesAndAStaleIndexAreRefused() throws IOException {
    Path fasta = Files.writeString(folder.resolve("g.fa"), ">a\nACG\nAC\nACG\n");
    assertThatThrownBy(() -> bases(fasta, "a", 0, 8)).hasMessageContaining("differ in length");
    Files.writeString(fasta, ">a\nACG\nACG\nAC\n");
    Path index = Files.writeString(folder.resolve("g.fa.fai"), "a\t8\t3\t4\t5\n");
    assertThatThrownBy(() -> bases(fasta, "a", 0, 8)).hasMessageContaining("samtools faidx");
    Path sound = Files.writeString(folder.resolve("sound"), "a\t8\t3\t3\t4\n");
    Mutations.assertReadOrRefused(
        sound,
        folder,
        200,
        copy -> {
          try {
            Mutations.at(index, () -> readAll(fasta)).accept(copy);
          } catch (InputException refusal) {
            throw new InputException(copy, refusal.getMessage());
          }
        });
  }

  private static void readAll(Path fasta) {
    try (Reference genome = Reference.open(fasta)) {
      for (int contig = 0; contig < genome.contigs().size(); contig++) {
        genome.bases(contig, 0, Integer.MAX_VALUE);
      }
    }
  }
}
