package org.slipstream.learn.explain;

import java.nio.file.Path;
import java.util.Arrays;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Markup;

/** A plain HTML page that opens offline. */
final class Page {
  private static final String STYLE =
      "body{font:15px system-ui,sans-serif;max-width:70em;margin:2em auto;padding:0 1em}"
          + ".tiles{display:grid;grid-template-columns:repeat(10,1fr);gap:3px}"
          + ".tiles>*{width:100%;aspect-ratio:1;background:#eee;font-size:11px;overflow:hidden}"
          + "h3{font-size:13px;margin:.8em 0 .2em}summary{cursor:pointer;margin:.4em 0}"
          + "details>img{max-width:36em;width:100%}td,th{padding:.15em 1em .15em 0;text-align:left}";

  private final StringBuilder html = new StringBuilder();

  Page(String title) {
    html.append(
        "<!doctype html>\n<html lang='en'><meta charset='utf-8'><style>" + STYLE + "</style>\n");
    add(
        "<meta name='viewport' content='width=device-width'><title>%s</title><h1>%s</h1>",
        title, title);
  }

  /** Fills a template's {@code %s} with escaped values. */
  Page add(String template, Object... values) {
    Object[] escaped =
        Arrays.stream(values).map(value -> Markup.escape(value.toString())).toArray();
    html.append(String.format(template, escaped)).append('\n');
    return this;
  }

  void write(Path file) {
    AtomicFiles.writeText(file, out -> out.append(html));
  }
}
