package org.slipstream.core.mimsi;

import static org.slipstream.core.mimsi.ReadRows.CHANNELS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.numpy.RaggedNpy;

/** Reads and writes read vectors and their sites in MiMSI's NumPy layout. */
public final class VectorFiles {
  private static final int SITE_COLUMNS = 3;
  private static final int SITE_LETTERS = 21;
  private static final int LAST_OPERATION = 8;

  /** How a data file stores its values. MiMSI loads both, with the same results. */
  public enum Storage {
    /** What MiMSI writes. */
    FLOAT64,
    /** An eighth of the size. */
    BYTES
  }

  private VectorFiles() {}

  public static void writeData(Path file, List<ReadVector> vectors, Storage storage) {
    writeData(file, vectors, storage, 1);
  }

  static void writeData(Path file, List<ReadVector> vectors, Storage storage, int threads) {
    int valueBytes = storage == Storage.BYTES ? 1 : Double.BYTES;
    List<RaggedNpy.Cell> cells = new ArrayList<>();
    for (ReadVector vector : vectors) {
      for (ReadRows rows : List.of(vector.tumor(), vector.normal())) {
        int[] shape = {rows.count(), rows.width(), CHANNELS};
        cells.add(new RaggedNpy.Cell(shape, items -> rows.expandInto(items, valueBytes)));
      }
    }
    String type = storage == Storage.BYTES ? "|u1" : "<f8";
    RaggedNpy.write(file, type, cells, new int[] {vectors.size(), 2}, threads);
  }

  /** Takes the usual array of arrays, and the plain array that NumPy makes of equal shapes. */
  public static List<ReadVector> readData(Path file) {
    NpyArray data = Npy.read(file);
    int[] shape = data.shape();
    boolean ragged = data.type().isObject();
    if (shape.length != (ragged ? 2 : 5) || shape[1] != 2) {
      throw notVectors(file, "its shape is " + Arrays.toString(shape) + ", not loci by 2");
    }
    List<ReadVector> vectors = new ArrayList<>();
    for (int locus = 0; locus < shape[0]; locus++) {
      ReadRows tumor = readCell(file, data, 2 * locus);
      ReadRows normal = readCell(file, data, 2 * locus + 1);
      if (tumor.width() != normal.width()) {
        throw notVectors(file, "tumour and normal differ in width at locus " + (locus + 1));
      }
      vectors.add(new ReadVector(tumor, normal));
    }
    return vectors;
  }

  private static ReadRows readCell(Path file, NpyArray data, int cell) {
    boolean ragged = data.type().isObject();
    NpyArray values = ragged ? data.getArray(cell) : data;
    int[] shape = ragged ? values.shape() : Arrays.copyOfRange(data.shape(), 2, 5);
    String where = "locus " + (cell / 2 + 1);
    if (shape.length != 3
        || shape[0] < 1
        || shape[1] < 1
        || shape[1] > ReadRows.MOST_WIDTH
        || shape[2] != CHANNELS) {
      throw notVectors(
          file, where + " has shape " + Arrays.toString(shape) + ", not reads by 1-40 bases by 3");
    }
    ReadRows rows = new ReadRows(shape[1]);
    byte[] operations = new byte[shape[1]];
    int rowValues = shape[1] * CHANNELS;
    int first = ragged ? 0 : cell * shape[0] * rowValues;
    for (int row = 0; row < shape[0]; row++) {
      if (!addRow(values, first + row * rowValues, operations, rows)) {
        throw notVectors(
            file,
            "row " + (row + 1) + " of " + where + " is not a read's CIGAR, quality and strand");
      }
    }
    return rows;
  }

  private static boolean addRow(NpyArray values, int first, byte[] operations, ReadRows rows) {
    double quality = values.getDouble(first + 1);
    double strand = values.getDouble(first + 2);
    boolean valid = isWholeUpTo(quality, 255) && isWholeUpTo(strand, 1);
    for (int column = 0; column < operations.length; column++) {
      int at = first + column * CHANNELS;
      double operation = values.getDouble(at);
      valid &=
          isWholeUpTo(operation, LAST_OPERATION)
              && values.getDouble(at + 1) == quality
              && values.getDouble(at + 2) == strand;
      operations[column] = (byte) operation;
    }
    rows.add(operations, (int) quality, strand == 1);
    return valid;
  }

  private static boolean isWholeUpTo(double value, int highest) {
    return value >= 0 && value <= highest && value == (int) value;
  }

  private static InputException notVectors(Path file, String why) {
    return new InputException(file, "does not hold MiMSI read vectors: " + why);
  }

  public static void writeSites(Path file, List<Site> sites) {
    List<String> cells = new ArrayList<>();
    for (Site site : sites) {
      cells.addAll(List.of(site.contig(), Long.toString(site.start()), Long.toString(site.end())));
    }
    Npy.write(file, NpyArray.ofStrings(cells, SITE_LETTERS, sites.size(), SITE_COLUMNS));
  }

  public static List<Site> readSites(Path file) {
    NpyArray cells = Npy.read(file);
    String refusal = "does not hold MiMSI locations: rows of chromosome, start and end";
    if (cells.shape().length != 2 || cells.shape()[1] != SITE_COLUMNS) {
      throw new InputException(file, refusal);
    }
    List<Site> sites = new ArrayList<>();
    try {
      for (int at = 0; at < cells.size(); at += SITE_COLUMNS) {
        sites.add(
            new Site(
                cells.getString(at),
                Long.parseLong(cells.getString(at + 1)),
                Long.parseLong(cells.getString(at + 2))));
      }
    } catch (NumberFormatException notANumber) {
      throw new InputException(file, refusal);
    }
    return sites;
  }
}
