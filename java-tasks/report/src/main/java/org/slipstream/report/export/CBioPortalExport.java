package org.slipstream.report.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.SafeNames;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;

/** The calls as cBioPortal's clinical patient table. Controls are not patients of a study. */
public final class CBioPortalExport {
  private static final String DATA_FILE = "data_clinical_patient.txt";

  private CBioPortalExport() {}

  public static void write(Findings findings, Path folder) {
    AtomicFiles.writeText(
        folder.resolve("meta_clinical_patient.txt"),
        out ->
            out.write(
                """
                cancer_study_identifier: slipstream
                genetic_alteration_type: CLINICAL
                datatype: PATIENT_ATTRIBUTES
                data_filename: %s
                """
                    .formatted(DATA_FILE)));
    AtomicFiles.writeText(
        folder.resolve(DATA_FILE),
        out -> {
          line(out, "#Patient Identifier", CallColumn::title);
          line(out, "#Patient identifier", CallColumn::description);
          line(out, "#STRING", column -> column.numeric() ? "NUMBER" : "STRING");
          line(out, "#1", column -> "1");
          line(out, "PATIENT_ID", column -> "SLIPSTREAM_" + column.name().toUpperCase(Locale.ROOT));
          for (JoinedCall call : findings.calls()) {
            if (!call.patient().isControl()) {
              // cBioPortal allows only letters, digits, points, underscores and hyphens.
              line(
                  out,
                  SafeNames.of(call.patient().name()),
                  column -> Objects.toString(column.value().of(call), "NA"));
            }
          }
        });
  }

  private static void line(Writer out, String first, Function<CallColumn, String> cell)
      throws IOException {
    out.write(
        CallColumn.ALL.stream().map(cell).collect(Collectors.joining("\t", first + "\t", "\n")));
  }
}
