package org.slipstream.report.export;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.calls.WorkItem;
import org.slipstream.report.run.StatusRow;

/** Writes the calls, the work list and the steps' states, as CSV files and as one workbook. */
public final class CallTables {
  private static final List<String> CALL_COLUMNS =
      List.of(
          "patient",
          "status",
          "reads_status",
          "reads_score",
          "reads_loci",
          "slide_status",
          "slide_probability",
          "discordant",
          "note",
          "basis",
          "slide_ruled_out");

  private CallTables() {}

  public static void write(Findings findings, Path folder) {
    Table calls =
        new Table("calls", CALL_COLUMNS, findings.calls().stream().map(CallTables::row).toList());
    Table workList =
        new Table(
            "worklist",
            List.of("patient", "action", "status", "slide_probability", "reason"),
            findings.workList().stream().map(CallTables::row).toList());
    Table status =
        new Table(
            "status",
            List.of("patient", "input", "step", "state", "message"),
            findings.run().steps().stream().map(CallTables::row).toList());
    for (Table table : List.of(calls, workList, status)) {
      CsvWriter.write(
          folder.resolve(table.name() + ".csv"),
          table.header(),
          out -> {
            for (List<@Nullable Object> row : table.rows()) {
              out.row(row);
            }
          });
    }
    Workbooks.write(folder.resolve("calls.xlsx"), List.of(calls, workList));
  }

  static @Nullable BigDecimal readsScore(JoinedCall call) {
    ReadsCall sample = call.leadingSample();
    return CsvWriter.rounded(sample == null ? null : sample.score(), 2);
  }

  static @Nullable Integer readsLoci(JoinedCall call) {
    ReadsCall sample = call.leadingSample();
    return sample == null ? null : sample.lociUsed();
  }

  static @Nullable BigDecimal slideProbability(JoinedCall call) {
    return CsvWriter.rounded(call.slideProbability(), 4);
  }

  /** The kinds of evidence that gave the status; for an indeterminate one, all that were tried. */
  static @Nullable String basis(JoinedCall call) {
    boolean open = call.status() == MsiStatus.INDETERMINATE;
    boolean reads = open ? call.readsStatus() != null : call.readsStatus() == call.status();
    boolean slide = open ? call.slideStatus() != null : call.slideStatus() == call.status();
    if (reads) {
      return slide ? "both" : "reads";
    }
    return slide ? "slide" : null;
  }

  static @Nullable Boolean slideRuledOut(JoinedCall call) {
    return call.slideStatus() == null ? null : call.ruledOutBySlides();
  }

  private static List<@Nullable Object> row(JoinedCall call) {
    return Arrays.asList(
        call.patient().name(),
        call.status(),
        call.readsStatus(),
        readsScore(call),
        readsLoci(call),
        call.slideStatus(),
        slideProbability(call),
        call.discordant(),
        Wording.note(call),
        basis(call),
        slideRuledOut(call));
  }

  private static List<@Nullable Object> row(WorkItem item) {
    return Arrays.asList(
        item.call().patient().name(),
        item.action(),
        item.call().status(),
        slideProbability(item.call()),
        String.join("; ", item.reasons()));
  }

  private static List<@Nullable Object> row(StatusRow row) {
    return Arrays.asList(row.patient(), row.input(), row.step(), row.state(), row.message());
  }
}
