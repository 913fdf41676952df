package org.slipstream.core.figure;

import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.AtomicFiles.Content;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.Markup;

/**
 * A page that works offline. Users' text enters it only escaped or as JSON, and its security policy
 * lets no script run but its own, and nothing be fetched but pictures beside it.
 */
@Internal
public final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      img-src data: file: 'self'; style-src 'unsafe-inline'; script-src %s">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>%s</title>
      <style>
      %s</style>
      </head>
      <body>
      """;

  private final String title;
  private final StringBuilder styles = new StringBuilder();
  private final List<Content<Writer>> body = new ArrayList<>();
  private final StringBuilder scripts = new StringBuilder();
  private final StringJoiner checksums = new StringJoiner(" ").setEmptyValue("'none'");

  private Page(String title) {
    this.title = title;
  }

  /** A page to read from top to bottom, styled and headed by its title. */
  public static Page document(String title) {
    return bare(title).style(PageFiles.text(Page.class, "document.css")).add("<h1>%s</h1>", title);
  }

  /** An empty page, for one that brings its own styles and layout. */
  public static Page bare(String title) {
    return new Page(title);
  }

  /** A picture as the value of an image's {@code src}; {@code format} is such as "png". */
  public static String inline(String format, byte[] picture) {
    return "data:image/" + format + ";base64," + Base64.getEncoder().encodeToString(picture);
  }

  /** Adds markup whose {@code %s} are filled with escaped values. */
  public Page add(String template, Object... values) {
    Object[] escaped = Arrays.stream(values).map(Page::escaped).toArray();
    return markup(values.length == 0 ? template : String.format(Locale.ROOT, template, escaped));
  }

  public Page heading(String text) {
    return add("<h2>%s</h2>", text);
  }

  public Page paragraph(String text) {
    return add("<p>%s</p>", text);
  }

  /** A paragraph that stands out. */
  public Page warning(String text) {
    return add("<p class=\"notice\">%s</p>", text);
  }

  /** Null leaves a cell empty. */
  public Page table(List<String> columns, List<? extends List<? extends @Nullable Object>> rows) {
    StringBuilder html = new StringBuilder("<div class=\"scroller\"><table><thead><tr>");
    columns.forEach(column -> html.append("<th>").append(escaped(column)));
    html.append("<tbody>\n");
    for (List<? extends @Nullable Object> row : rows) {
      html.append("<tr>");
      row.forEach(cell -> html.append("<td>").append(escaped(cell)));
      html.append('\n');
    }
    return markup(html + "</table></div>");
  }

  public Page figure(Svg drawing, String caption) {
    return markup("<figure>" + drawing.markup())
        .add("<figcaption>%s</figcaption></figure>", caption);
  }

  /**
   * JSON with snake_case keys, for scripts to read from the element of this id. It is asked for as
   * the page is written, so that many large parts need not be in memory together.
   */
  public Page data(String id, Supplier<?> data) {
    ObjectWriter compact =
        Json.mapper()
            .writer()
            .without(SerializationFeature.INDENT_OUTPUT)
            .with(SerializationFeature.WRITE_ENUMS_USING_TO_STRING);
    body.add(
        out ->
            out.append("<script type=\"application/json\" id=\"" + escaped(id) + "\">")
                .append(compact.writeValueAsString(data.get()).replace("<", "\\u003c"))
                .append("</script>\n"));
    return this;
  }

  public Page style(String css) {
    styles.append(css);
    return this;
  }

  /** A classic script, which runs after the body is read. */
  public Page library(String code) {
    return script("<script>", code);
  }

  /** A module, which runs after the libraries. See {@link PageFiles#modules}. */
  public Page module(String code) {
    return script("<script type=\"module\">", code);
  }

  public void write(Path file) {
    AtomicFiles.writeText(file, this::writeTo);
  }

  public void writeTo(Writer out) throws IOException {
    out.write(HEAD.formatted(checksums, escaped(title), styles));
    for (Content<Writer> part : body) {
      part.writeTo(out);
    }
    out.append(scripts).append("</body>\n</html>\n");
  }

  private Page markup(String html) {
    body.add(out -> out.append(html).append('\n'));
    return this;
  }

  private Page script(String opening, String code) {
    // Browsers drop carriage returns before they check a script against its checksum.
    String read = code.replace("\r\n", "\n");
    byte[] digest = HexFormat.of().parseHex(Digests.sha256(read));
    checksums.add("'sha256-" + Base64.getEncoder().encodeToString(digest) + "'");
    scripts.append(opening).append(read).append("</script>\n");
    return this;
  }

  private static String escaped(@Nullable Object value) {
    return Markup.escape(Objects.toString(value, ""));
  }
}
