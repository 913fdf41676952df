package org.slipstream.report;

import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.work.Workers;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.export.CBioPortalExport;
import org.slipstream.report.export.CallTables;
import org.slipstream.report.export.MultiQcExport;
import org.slipstream.report.export.QualityTable;
import org.slipstream.report.export.Summary;
import org.slipstream.report.page.HtmlReport;
import org.slipstream.report.page.PicturePlacement;
import org.slipstream.report.run.Run;

/** Turns a finished run into its tables, exports and page. */
public final class Report {
  private static final String PAGE = "report.html";

  private Report() {}

  /** Writes into {@code output}, and returns the run's closing lines. */
  public static List<String> write(Run run, Path output, PicturePlacement pictures, int threads) {
    Findings findings = Findings.of(run);
    List<Runnable> writers =
        List.of(
            () -> HtmlReport.write(findings, pictures, output.resolve(PAGE)),
            () -> CallTables.write(findings, output),
            () -> QualityTable.write(run, new ResultsFolder(output).slideQuality()),
            () -> MultiQcExport.write(findings, output.resolve("exports/multiqc")),
            () -> CBioPortalExport.write(findings, output.resolve("exports/cbioportal")));
    Workers.run(writers.size(), threads, index -> writers.get(index).run());
    List<String> summary = Summary.lines(findings, published(run, output));
    AtomicFiles.writeText(
        output.resolve("pipeline_info/summary.txt"),
        out -> out.append(String.join("\n", summary)).append('\n'));
    return summary;
  }

  /** A pipeline task writes into its own folder, which is then published to {@code outdir}. */
  private static String published(Run run, Path output) {
    String outdir = run.settings().parameters().get("outdir");
    return outdir == null || output.equals(run.folder().root())
        ? output.resolve(PAGE).toString()
        : outdir.replaceFirst("/?$", "/" + PAGE);
  }
}
