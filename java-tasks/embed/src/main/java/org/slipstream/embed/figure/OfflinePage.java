package org.slipstream.embed.figure;

import java.nio.file.Path;
import java.util.Base64;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Json;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Pictures;
import org.slipstream.torch.Script;

/** Writes a page whose style, script and data are all inside it. */
public final class OfflinePage {
  private static final int JPEG_QUALITY = 80;

  /** The policy keeps a browser from fetching anything but pictures beside the page. */
  private static final String DOCUMENT =
      """
      <!doctype html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self' data: file:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <title>Slipstream</title>
      <style>%s</style>
      </head>
      <body>
      %s
      <script type="application/json" id="data">%s</script>
      <script type="module">%s</script>
      </body>
      </html>
      """;

  private OfflinePage() {}

  /**
   * Writes the page that the resources {@code NAME.html} and {@code NAME.js} make of some data.
   *
   * @param data a record with a {@code title} and a {@code subtitle}
   */
  public static void write(Path file, String name, Object data) {
    // Users' text reaches the page only as JSON, which must not be able to end its element.
    String json = Json.mapper().valueToTree(data).toString().replace("<", "\\u003c");
    // A page opened from a file may not import, so its two modules become one.
    String script = resource("page.js") + resource(name + ".js").replaceFirst("^import [^;]*;", "");
    String page = DOCUMENT.formatted(resource("page.css"), resource(name + ".html"), json, script);
    AtomicFiles.writeText(file, out -> out.write(page));
  }

  /** A picture as the value of an image's {@code src}. */
  public static String inline(RgbImage picture) {
    return "data:image/jpeg;base64,"
        + Base64.getEncoder().encodeToString(Pictures.jpeg(picture, JPEG_QUALITY));
  }

  private static String resource(String name) {
    return Script.source(OfflinePage.class, name);
  }
}
