package org.slipstream.msi.loci;

import java.util.List;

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
