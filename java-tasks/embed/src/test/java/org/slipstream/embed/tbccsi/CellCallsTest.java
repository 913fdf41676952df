package org.slipstream.embed.tbccsi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.core.testing.SavedForms;
import org.slipstream.core.testing.SharedData;
import org.slipstream.embed.cli.EmbedMain;

class CellCallsTest {
  private static final String HEADER = "cell,context,threshold\n";

  @TempDir Path folder;

  private CommandRun call(Path predictions, Path thresholds) {
    return CommandRun.of(
        EmbedMain.CLI,
        "tbccsi-call",
        "--sample-id",
        "S",
        "--work-dir",
        folder,
        "--pred-file",
        predictions,
        "--thresh-file",
        thresholds,
        "--out-file",
        "calls.csv");
  }

  private CommandRun call(String predictions, String thresholds) throws IOException {
    return call(
        Files.writeString(folder.resolve("p.csv"), predictions),
        Files.writeString(folder.resolve("t.csv"), thresholds));
  }

  @Test
  void reproducesTbccsisOwnCall() {
    Path expected = SharedData.path("slides/expected/tbccsi");
    CommandRun run =
        call(expected.resolve("call.preds.csv"), expected.resolve("call.thresholds.csv"))
            .assertSucceeded();
    assertThat(folder.resolve("calls.csv"))
        .hasSameBinaryContentAs(expected.resolve("call.result.csv"));
    assertThat(run.err()).contains("warning:", "prob_cd4");
  }

  @Test
  void comparisonsAreStrictAndRegionsHaveDefaults() throws IOException {
    call(
            "prob_tumor,prob_stroma,prob_m1\n0.91,0.1,0.5\n0.91,0.1,0.51\n0.9,0.1,0.99\n0.1,0.95,0.995\n",
            HEADER + "prob_m1,tumor region,0.5\n")
        .assertSucceeded();
    assertThat(Files.readAllLines(folder.resolve("calls.csv")))
        .containsExactly(
            "prob_tumor,prob_stroma,prob_m1,Threshold_Context,called_m1",
            "0.91,0.1,0.5,Tumor_Region,False",
            "0.91,0.1,0.51,Tumor_Region,True",
            "0.9,0.1,0.99,Ambiguous_Region,False",
            "0.1,0.95,0.995,Stroma_Region,True");
  }

  @Test
  void numbersStayNumbersAndEarlierCallsAreReplaced() throws IOException {
    call(
            "x;log1p_n_m1;called_log1p_n_m1\n0;-0,25;True\n",
            "cell;context;threshold\nlog1p_n_m1;Global;1,5\n")
        .assertSucceeded();
    assertThat(folder.resolve("calls.csv"))
        .hasContent("x,log1p_n_m1,called_log1p_n_m1\n0,-0.25,False\n");
  }

  @Test
  void whatCannotBeCalledIsRefused() throws IOException {
    String predictions = "x,prob_m1\n0,0.7\n";
    call(predictions, HEADER + "prob_m1,Tumor_Region,0.5\n").assertRefused("prob_tumor", "Global");
    call(predictions, HEADER + "prob_m2,Global,0.5\n").assertRefused("prob_m2");
    call(predictions, HEADER + "prob_m1,Tumour,0.5\nprob_m1,Global,50\n")
        .assertRefused("row 2", "row 3");
    call(predictions, HEADER + "prob_m1,Global,0.5\nprob_m1,Global,0.6\n")
        .assertRefused("already has");
    call(predictions + "1,\n", HEADER + "prob_m1,Global,0.5\n")
        .assertRefused("p.csv, row 3", "not a number");
    assertThat(folder.resolve("calls.csv")).doesNotExist();
  }

  @Test
  void savedFormsOfThresholdsAndPredictionsGiveTheCleanCalls() throws IOException {
    String predictions = "x,prob_m1\n0,0.25\n224,0.125\n";
    String thresholds = HEADER + "prob_m1,Global,0.2\n";
    call(predictions, thresholds).assertSucceeded();
    Path out = folder.resolve("calls.csv");
    assertThat(
            SavedForms.withHeader(folder, predictions)
                .readAlikeAndFuzzed(file -> CellCalls.write(file, folder.resolve("t.csv"), out))
                .called())
        .isEqualTo(Map.of("called_m1", 1));
    Thresholds read =
        SavedForms.withHeader(folder, thresholds).readAlikeAndFuzzed(Thresholds::read);
    assertThat(List.of(0.2, 0.21))
        .map(value -> read.calls("prob_m1", value, Thresholds.Context.GLOBAL))
        .containsExactly(false, true);
  }
}
