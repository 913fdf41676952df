package org.slipstream.report.page;

import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.Markup;

/** The calls as plain HTML, for mail previews and other viewers that run no scripts. */
final class PlainPage {
  private PlainPage() {}

  static void write(CohortData cohort, Writer out) throws IOException {
    out.write(
        """
        <noscript><main>
        <h1>Microsatellite instability report</h1>
        <p>For research use only. Open this file in a browser to see the evidence.</p>
        """);
    for (CohortData.Notice notice : cohort.notices()) {
      out.write("<p class=\"notice\">" + Markup.escape(notice.text()) + "</p>\n");
    }
    out.write("<table><tr><th>Patient<th>Call<th>Sequencing<th>Slide<th>Note\n");
    for (CohortData.Row row : cohort.patients()) {
      out.write("<tr>" + cell(row.name()) + cell(row.status()) + cell(row.readsStatus()));
      out.write(cell(row.slideStatus()) + cell(row.note()) + "\n");
    }
    out.write("</table></main></noscript>\n");
  }

  private static String cell(@Nullable Object value) {
    return "<td>" + Markup.escape(Objects.toString(value, ""));
  }
}
