package org.slipstream.report.section;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slipstream.core.Internal;
import org.slipstream.core.figure.Plot;
import org.slipstream.report.run.Run;

/** A titled part of the cohort's page. {@code plain-section.js} draws its blocks. */
@Internal
public record Section(String id, String title, List<Block> blocks) {

  /**
   * @param kind text, notice, aside, figure, table or files
   * @param source a figure's markup
   * @param links the files' addresses, or where each row of a table leads
   */
  @Internal
  public record Block(
      String kind,
      String text,
      String source,
      List<String> columns,
      List<List<String>> rows,
      List<String> links) {}

  Section(String id, String title) {
    this(id, title, new ArrayList<>());
  }

  Section text(String text) {
    return add("text", text, "");
  }

  /** A warning, which is left out if it is empty. */
  Section notice(String text) {
    return text.isEmpty() ? this : add("notice", text, "");
  }

  Section aside(String text) {
    return add("aside", text, "");
  }

  Section figure(Plot plot, String caption) {
    return figure(plot.draw().markup(), caption);
  }

  /** A drawing of the figure kit's, which takes the page's theme. */
  Section figure(String svg, String caption) {
    return add("figure", caption, svg);
  }

  Section table(List<String> columns, List<List<String>> rows) {
    return table(columns, rows, List.of());
  }

  /** Each row's first cell becomes a link. */
  Section table(List<String> columns, List<List<String>> rows, List<String> links) {
    blocks.add(new Block("table", "", "", columns, rows, links));
    return this;
  }

  /** Links to those of a folder's files that exist. */
  Section files(Run run, String purpose, Path folder, String... names) {
    List<String> links =
        Stream.of(names).map(folder::resolve).filter(Files::exists).map(run::addressOf).toList();
    if (!links.isEmpty()) {
      blocks.add(new Block("files", purpose, "", List.of(), List.of(), links));
    }
    return this;
  }

  /** A link to a file that is written along with the page. */
  Section file(Run run, String purpose, Path file) {
    blocks.add(new Block("files", purpose, "", List.of(), List.of(), List.of(run.addressOf(file))));
    return this;
  }

  private Section add(String kind, String text, String source) {
    blocks.add(new Block(kind, text, source, List.of(), List.of(), List.of()));
    return this;
  }
}
