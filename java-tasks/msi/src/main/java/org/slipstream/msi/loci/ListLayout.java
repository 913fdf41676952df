package org.slipstream.msi.loci;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.PendingFile;

/** The two column layouts of MSIsensor's locus lists. */
public enum ListLayout {
  /** MSIsensor and MSIsensor-pro up to 1.2; what mSINGSlw and MiMSI read. */
  CLASSIC(
      "chromosome",
      "location",
      "repeat_unit_length",
      "repeat_unit_binary",
      "repeat_times",
      "left_flank_binary",
      "right_flank_binary",
      "repeat_unit_bases",
      "left_flank_bases",
      "right_flank_bases"),
  /** MSIsensor-pro 1.3. */
  PRO(
      "chromosome",
      "location",
      "repeat_unit_length",
      "repeat_times",
      "repeat_unit_bases",
      "left_flank_bases",
      "right_flank_bases",
      "threshold",
      "support_num",
      "filter");

  private final List<String> columns;

  ListLayout(String... columns) {
    this.columns = List.of(columns);
  }

  public List<String> columns() {
    return columns;
  }

  public String header() {
    return String.join("\t", columns);
  }

  /** Writes a list of the loci that {@code source} hands out, and returns their number. */
  public long write(Path file, Consumer<Consumer<Locus>> source) {
    long[] written = {0};
    StringBuilder line = new StringBuilder();
    AtomicFiles.writeText(
        file,
        out -> {
          out.append(header()).append('\n');
          source.accept(
              locus -> {
                line.setLength(0);
                append(line, locus).append(this == PRO ? "\t-1\t-1\tPASS\n" : "\n");
                try {
                  out.append(line);
                } catch (IOException problem) {
                  throw PendingFile.cannotWrite(file, problem);
                }
                written[0]++;
              });
        });
    return written[0];
  }

  /** Appends the tab-separated cells that describe a locus; {@link #PRO} has three more after. */
  public StringBuilder append(StringBuilder line, Locus locus) {
    line.append(locus.contig()).append('\t').append(locus.start()).append('\t');
    line.append(locus.unit().length()).append('\t');
    if (this == CLASSIC) {
      line.append(binary(locus.unit())).append('\t').append(locus.repeats()).append('\t');
      line.append(binary(locus.leftFlank())).append('\t').append(binary(locus.rightFlank()));
    } else {
      line.append(locus.repeats());
    }
    line.append('\t').append(locus.unit()).append('\t').append(locus.leftFlank());
    return line.append('\t').append(locus.rightFlank());
  }

  private static long binary(String bases) {
    long number = 0;
    for (int i = 0; i < bases.length(); i++) {
      number = 4 * number + Math.max(0, "ACGT".indexOf(bases.charAt(i)));
    }
    return number;
  }
}
