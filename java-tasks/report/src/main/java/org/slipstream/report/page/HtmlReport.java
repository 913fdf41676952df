package org.slipstream.report.page;

import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import org.slipstream.core.Progress;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.Json;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.calls.JoinedCall;

/**
 * Writes the report as one page that works offline. Users' text enters it only as JSON data or as
 * escaped text, and its security policy lets no other script run and nothing reach the network.
 */
public final class HtmlReport {
  private static final ObjectWriter COMPACT =
      Json.mapper()
          .writer()
          .without(SerializationFeature.INDENT_OUTPUT)
          .with(SerializationFeature.WRITE_ENUMS_USING_TO_STRING);
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      img-src data: file: 'self'; style-src 'unsafe-inline'; script-src %s %s">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>MSI report</title>
      <style>
      %s</style>
      </head>
      <body>
      """;

  private HtmlReport() {}

  public static void write(Findings findings, PicturePlacement placement, Path file) {
    SlidePictures pictures = new SlidePictures(findings.run(), placement);
    CohortData cohort = CohortData.of(findings, pictures.embedded());
    String libraries = Assets.libraries();
    String application = Assets.application();
    Progress progress = new Progress("Writing the report", findings.calls().size(), "patients");
    AtomicFiles.writeText(
        file,
        out -> {
          out.write(HEAD.formatted(checksum(libraries), checksum(application), Assets.styles()));
          PlainPage.write(cohort, out);
          writeData("cohort-data", cohort, out);
          int index = 0;
          for (JoinedCall call : findings.calls()) {
            writeData("patient-data-" + index++, PatientData.of(call, pictures), out);
            progress.advance(1);
          }
          out.append("<script>").append(libraries).append("</script>\n");
          out.append("<script type=\"module\">").append(application).append("</script>\n");
          out.append("</body>\n</html>\n");
        });
  }

  private static void writeData(String id, Object data, Writer out) throws IOException {
    out.append("<script type=\"application/json\" id=\"")
        .append(id)
        .append("\">")
        .append(COMPACT.writeValueAsString(data).replace("<", "\\u003c"))
        .append("</script>\n");
  }

  private static String checksum(String script) {
    byte[] digest = HexFormat.of().parseHex(Digests.sha256(script));
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }
}
