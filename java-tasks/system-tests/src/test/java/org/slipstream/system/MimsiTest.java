package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one-step command, alone and in the pipeline. */
class MimsiTest {
  @TempDir static Path folder;

  private static Launcher.Finished run(String line) {
    return new Launcher(folder).run((Object[]) line.split(" +"));
  }

  @BeforeAll
  static void train() throws IOException {
    Launcher.jars();
    run("simulate --output c --patients 2 --reads-only 2 --controls 0 --loci 10 --depth 30")
        .assertSucceeded();
    Files.writeString(
        folder.resolve("c/cases.csv"),
        """
        Tumor_ID,Tumor_Bam,Normal_Bam,Label
        a,reads/patient01.tumor.bam,reads/patient01.normal.bam,1
        b,reads/patient02.tumor.bam,reads/patient02.normal.bam,-1
        """);
    run("mimsi-vectors --case-list c/cases.csv --loci c/loci.tsv --coverage 4 --save-location v")
        .assertSucceeded();
    run("mimsi-train --train-location v --coverage 4 --epochs 1 --name m --save").assertSucceeded();
  }

  @Test
  void evaluatesOnlyItsOwnCasesAndKeepsEarlierVectors() throws IOException {
    run("mimsi --tumor-bam c/reads/patient01.tumor.bam --normal-bam=c/reads/patient01.normal.bam"
            + " --case-id T --loci c/loci.tsv --model m.model --save --save-location v --cores 1")
        .assertSucceeded();
    assertThat(Files.readAllLines(folder.resolve("v/BATCH_results.txt")))
        .hasSize(2)
        .last()
        .asString()
        .matches("T\t(\t0\\.[0-9]+){5}\tMS.*");
    assertThat(folder.resolve("v").toFile().list())
        .hasSize(7)
        .contains("a_1_data.npy", "b_-1_data.npy", "T_-1_data.npy", "T_-1_locations.npy");
  }

  @Test
  void thePipelineScoresEachPairAndRecordsTheOneThatFails() throws IOException {
    Files.writeString(folder.resolve("c/reads/patient02.normal.bam"), "not reads");

    run("run --input c/cases.csv --loci c/loci.tsv --mimsi_model m.model --batch_size 4 --outdir o")
        .assertSucceeded();

    Results results = new Results(folder.resolve("o"));
    assertThat(results.status("ok"))
        .filteredOn(row -> row.text("step").equals("mimsi"))
        .extracting(row -> row.text("patient"))
        .containsExactly("a");
    assertThat(results.status("failed"))
        .filteredOn(row -> row.text("step").equals("mimsi"))
        .singleElement()
        .matches(row -> row.text("message").contains("patient02.normal.bam"));
    assertThat(folder.resolve("o/reads/patient01.tumor/mimsi.json")).content().contains("score");
  }

  @Test
  void refusesAWrongCommandLineBeforeAnyWork() {
    String cases = "mimsi --case-list c/cases.csv --loci c/loci.tsv";
    assertThat(run(cases + " --model m.model --tumour t.bam").assertRefused("--tumour").status())
        .isEqualTo(2);
    run(cases).assertRefused("Missing", "--saved-model");
    run(cases + " --model gone.model").assertRefused("gone.model: no such file");
    assertThat(folder.resolve("mimsi_results")).doesNotExist();
  }
}
