package org.slipstream.report.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.SafeNames;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;

/** The calls as MultiQC custom content, which MultiQC finds by the file's ending. */
public final class MultiQcExport {
  private MultiQcExport() {}

  public static void write(Findings findings, Path folder) {
    ObjectNode section =
        Json.mapper()
            .createObjectNode()
            .put("id", "slipstream")
            .put("section_name", "Microsatellite instability")
            .put("description", findings.description())
            .put("plot_type", "table");
    section
        .putObject("pconfig")
        .put("id", "slipstream_calls")
        .put("title", "Slipstream: MSI calls")
        .put("col1_header", "Patient");
    ObjectNode headers = section.putObject("headers");
    for (CallColumn column : CallColumn.ALL) {
      headers
          .putObject(column.name())
          .put("title", column.title())
          .put("description", column.description());
    }
    headers.withObjectProperty("reads_score").put("min", 0).put("max", 100);
    headers.withObjectProperty("reads_loci").put("format", "{:,.0f}");
    headers
        .withObjectProperty("slide_probability")
        .put("min", 0)
        .put("max", 1)
        .put("format", "{:.2f}");
    ObjectNode data = section.putObject("data");
    for (JoinedCall call : findings.calls()) {
      // MultiQC puts sample names into its page and tables as they are.
      ObjectNode row = data.putObject(SafeNames.of(call.patient().name()));
      for (CallColumn column : CallColumn.ALL) {
        Object value = column.value().of(call);
        if (value instanceof Number number) {
          row.put(column.name(), number.doubleValue());
        } else if (value != null) {
          row.put(column.name(), value.toString());
        }
      }
    }
    AtomicFiles.writeText(
        folder.resolve("slipstream_mqc.json"),
        out -> out.append(Json.mapper().writeValueAsString(section)).append('\n'));
  }
}
