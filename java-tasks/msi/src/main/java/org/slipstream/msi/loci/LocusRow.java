package org.slipstream.msi.loci;

import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;

/** One row of a locus list, with the columns that other tools' baselines add to it. */
public final class LocusRow {
  private final Locus locus;
  private final Row row;
  private final ListColumns columns;

  LocusRow(Locus locus, Row row, ListColumns columns) {
    this.locus = locus;
    this.row = row;
    this.columns = columns;
  }

  public Locus locus() {
    return locus;
  }

  /** The ten classic cells, tab-separated; as the file spells them if it has that layout. */
  public String classicCells() {
    int width = ListLayout.CLASSIC.columns().size();
    List<String> cells = row.cells();
    return columns.isClassic()
        ? String.join("\t", cells.subList(0, width))
        : ListLayout.CLASSIC.append(new StringBuilder(), locus).toString();
  }

  /** Whether the list is an mSINGSlw controls file. */
  public boolean hasPeakColumns() {
    return columns.mean() >= 0 && columns.deviation() >= 0;
  }

  /** The controls' mean number of peaks; NaN where the locus is unusable. */
  public double meanPeaks() {
    return row.isMissing(columns.mean()) ? Double.NaN : notNegative(columns.mean());
  }

  public double peakDeviation() {
    return row.isMissing(columns.mean()) ? Double.NaN : notNegative(columns.deviation());
  }

  /** MSIsensor-pro's threshold; NaN where the list has none or filters the locus out. */
  public double slippageThreshold() {
    boolean filtered =
        columns.filter() >= 0 && !Header.key(row.text(columns.filter())).equals("pass");
    if (filtered || row.isMissing(columns.threshold())) {
      return Double.NaN;
    }
    double threshold = row.number(columns.threshold());
    return threshold < 0 ? Double.NaN : threshold;
  }

  /** Whether the row is as a scan writes it, with no sign that any assay covers it. */
  boolean isScanned() {
    return !row.isMissing(columns.threshold()) && row.number(columns.threshold()) == -1;
  }

  public InputException error(String cause) {
    return row.error(cause);
  }

  private double notNegative(int column) {
    double value = row.number(column);
    if (value < 0) {
      throw row.cellError(column, "is negative");
    }
    return value;
  }
}
