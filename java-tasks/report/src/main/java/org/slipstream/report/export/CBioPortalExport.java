package org.slipstream.report.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.SafeNames;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;

/** The calls as a whole cBioPortal study. Controls are not patients of a study. */
public final class CBioPortalExport {
  private static final String STUDY = "cancer_study_identifier: slipstream\n";

  /** A run does not know the organ, and a portal accepts only types that it knows or is given. */
  private static final String CANCER_TYPE = "unspecified";

  private CBioPortalExport() {}

  public static void write(Findings findings, Path folder) {
    List<JoinedCall> calls =
        findings.calls().stream().filter(call -> !call.patient().isControl()).toList();
    writeStudy(findings, folder);
    AtomicFiles.writeText(
        describe(folder, "cancer_type", "", "CANCER_TYPE", "CANCER_TYPE"),
        out -> out.write(CANCER_TYPE + "\tUnspecified cancer type\tGainsboro\ttissue\n"));
    AtomicFiles.writeText(
        describe(folder, "clinical_patient", STUDY, "CLINICAL", "PATIENT_ATTRIBUTES"),
        out -> writePatients(calls, out));
    AtomicFiles.writeText(
        describe(folder, "clinical_sample", STUDY, "CLINICAL", "SAMPLE_ATTRIBUTES"),
        out -> writeSamples(calls, out));
  }

  private static void writeStudy(Findings findings, Path folder) {
    AtomicFiles.writeText(
        folder.resolve("meta_study.txt"),
        out ->
            out.append(STUDY)
                .append(
                    """
                    type_of_cancer: %s
                    name: Microsatellite instability (Slipstream)
                    description: %s
                    add_global_case_list: true
                    """
                        .formatted(CANCER_TYPE, findings.description())));
  }

  /** Writes a table's meta file, and returns where the table belongs. */
  private static Path describe(Path folder, String name, String study, String kind, String type) {
    String table = "data_" + name + ".txt";
    AtomicFiles.writeText(
        folder.resolve("meta_" + name + ".txt"),
        out ->
            out.append(study)
                .append(
                    """
                    genetic_alteration_type: %s
                    datatype: %s
                    data_filename: %s
                    """
                        .formatted(kind, type, table)));
    return folder.resolve(table);
  }

  private static void writePatients(List<JoinedCall> calls, Writer out) throws IOException {
    line(out, "#Patient Identifier", CallColumn::title);
    line(out, "#Patient identifier", CallColumn::description);
    line(out, "#STRING", column -> column.numeric() ? "NUMBER" : "STRING");
    line(out, "#1", column -> "1");
    line(out, "PATIENT_ID", column -> "SLIPSTREAM_" + column.name().toUpperCase(Locale.ROOT));
    for (JoinedCall call : calls) {
      line(out, id(call), column -> Objects.toString(column.value().of(call), "NA"));
    }
  }

  /** A study needs samples. A call is the patient's, so each patient stands for one. */
  private static void writeSamples(List<JoinedCall> calls, Writer out) throws IOException {
    out.write(
        """
        #Patient Identifier\tSample Identifier
        #Patient identifier\tSample identifier
        #STRING\tSTRING
        #1\t1
        PATIENT_ID\tSAMPLE_ID
        """);
    for (JoinedCall call : calls) {
      out.write(id(call) + "\t" + id(call) + "\n");
    }
  }

  /** cBioPortal allows only letters, digits, points, underscores and hyphens. */
  private static String id(JoinedCall call) {
    return SafeNames.of(call.patient().name());
  }

  private static void line(Writer out, String first, Function<CallColumn, String> cell)
      throws IOException {
    out.write(
        CallColumn.ALL.stream().map(cell).collect(Collectors.joining("\t", first + "\t", "\n")));
  }
}
