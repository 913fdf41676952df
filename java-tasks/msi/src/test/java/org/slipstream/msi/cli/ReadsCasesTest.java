package org.slipstream.msi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SharedData;

/** The shared inputs that were once called wrongly. */
class ReadsCasesTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      msi-exome-called-mss | --tumor t.bam --baseline baseline.tsv | MSI |
      msi-exome-called-mss | --tumor t.bam --baseline baseline.tsv --method msisensor-pro | MSI |
      stable-amplicon-called-msi | --tumor t.bam --normal n.bam | MSS |
      short-repeats-dilute | --tumor t.bam --normal n.bam --loci loci.tsv | MSI |
      stray-reads-called-msi | --tumor stable.bam --normal n.bam --loci loci.tsv | MSS |
      stray-reads-called-msi | --tumor n.bam --normal msi.bam --loci loci.tsv | INDETERMINATE | swapped
      stable-genome-called-msi | --tumor t.bam --baseline baseline.arrow | MSS |
      other-person-called-msi | --tumor t.bam --normal n.bam --loci loci.tsv | MSS | two different people
      quiet-tumour-called-swapped | --tumor w1.bam --normal w2.bam --loci h.loci | MSS | different assays
      msi-among-controls | --tumor t.bam | MSI | mislabelled.bam was left out
      mapq0-counted | --tumor mq0.bam --normal n.bam --loci loci.tsv | MSS |
      one-bam-only | --tumor t.bam --fasta g.fa | MSI | reference genome
      equals-in-sequence | --tumor seqeq.bam --normal n.bam --loci loci.tsv --fasta g.fa | MSI |
      refseq-contig-names | --tumor refseq.bam --normal n.bam --loci loci.tsv | MSI |
      """)
  void givesItsRightResult(String name, String flags, MsiStatus right, String warning)
      throws IOException {
    Path inputs = SharedData.path("../cases/reads/" + name);
    List<Object> args = new ArrayList<>(List.of("msi-call", "--output", folder));
    for (String word : flags.split(" ")) {
      args.add(word.contains(".") ? inputs.resolve(word) : word);
    }
    String warnings = "";
    if (Files.exists(inputs.resolve("c00.bam"))) {
      Path baseline = folder.resolve("baseline.arrow");
      List<Object> build =
          new ArrayList<>(
              List.of("msi-baseline", "--loci", inputs.resolve("loci.tsv"), "--output", baseline));
      try (Stream<Path> files = Files.list(inputs)) {
        files
            .filter(file -> file.getFileName().toString().matches("(c\\d+|mislabelled)\\.bam"))
            .sorted()
            .forEach(build::add);
      }
      warnings = CommandRun.of(MsiMain.CLI, build.toArray()).assertSucceeded().err();
      args.addAll(List.of("--baseline", baseline));
    }
    warnings += CommandRun.of(MsiMain.CLI, args.toArray()).assertSucceeded().err();
    assertThat(ReadsCall.read(folder.resolve("call.json")).status()).isEqualTo(right);
    if (warning != null) {
      assertThat(warnings).contains(warning);
    }
  }
}
