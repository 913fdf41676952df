package org.slipstream.report.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.Progress;
import org.slipstream.core.figure.Page;
import org.slipstream.core.figure.PageFiles;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.run.SlideResult;

/** Writes the report as one page that works offline. */
public final class HtmlReport {
  private HtmlReport() {}

  public static void write(Findings findings, PicturePlacement placement, Path file) {
    page(findings, new SlidePictures(findings.run(), placement, slide -> null)).write(file);
  }

  /** The page for a server that has the run's files, and draws pieces of its slides. */
  @Internal
  public static byte[] served(Findings findings, Function<SlideResult, Zoom> zoom) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8)) {
      page(findings, new SlidePictures(findings.run(), PicturePlacement.BESIDE, zoom::apply))
          .writeTo(out);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return bytes.toByteArray();
  }

  private static Page page(Findings findings, SlidePictures pictures) {
    CohortData cohort = CohortData.of(findings, pictures.embedded());
    Page page = Page.bare("MSI report").style(Assets.styles());
    addPlainCalls(cohort, page);
    page.data("cohort-data", () -> cohort);
    Progress progress = new Progress("Writing the report", findings.calls().size(), "patients");
    int index = 0;
    for (JoinedCall call : findings.calls()) {
      page.data(
          "patient-data-" + index++,
          () -> {
            progress.advance(1);
            return PatientData.of(call, pictures, findings.run().model().calibrated());
          });
    }
    return page.library(Assets.libraries())
        .module(PageFiles.modules(HtmlReport.class, "js/main.js"));
  }

  /** For mail previews and other viewers that run no scripts. */
  private static void addPlainCalls(CohortData cohort, Page page) {
    page.add("<noscript><main><h1>Microsatellite instability report</h1>")
        .paragraph("For research use only. Open this file in a browser to see the evidence.");
    cohort.notices().forEach(notice -> page.warning(notice.text()));
    page.table(
            List.of("Patient", "Call", "Sequencing", "Slide", "Note"),
            cohort.patients().stream()
                .map(
                    row ->
                        Arrays.<@Nullable Object>asList(
                            row.name(),
                            row.status(),
                            row.readsStatus(),
                            row.slideStatus(),
                            row.note()))
                .toList())
        .add("</main></noscript>");
  }
}
