package org.slipstream.core.mimsi;

import java.util.Arrays;

/**
 * One sample's reads over one locus. MiMSI sees each as a row of {@code width} cells with three
 * channels: CIGAR operation, mapping quality and reverse strand. Only the first varies along a row,
 * so the other two are stored once.
 */
public final class ReadRows {
  public static final int CHANNELS = 3;

  /** The widest locus that the network takes. */
  public static final int MOST_WIDTH = 40;

  private static final int PER_READ_VALUES = CHANNELS - 1;

  private final int width;
  private byte[] packed = new byte[0];
  private int count;

  public ReadRows(int width) {
    if (width < 1 || width > MOST_WIDTH) {
      throw new IllegalArgumentException("a locus cannot be " + width + " bases wide");
    }
    this.width = width;
  }

  /** Appends a read, copying the first {@code width} operations. */
  public void add(byte[] operations, int mappingQuality, boolean reverse) {
    int at = count++ * (width + PER_READ_VALUES);
    if (at == packed.length) {
      packed = Arrays.copyOf(packed, (count + count / 2 + 31) * (width + PER_READ_VALUES));
    }
    System.arraycopy(operations, 0, packed, at, width);
    packed[at + width] = (byte) mappingQuality;
    packed[at + width + 1] = (byte) (reverse ? 1 : 0);
  }

  public int width() {
    return width;
  }

  public int count() {
    return count;
  }

  public int value(int row, int column, int channel) {
    int at = channel == 0 ? column : width + channel - 1;
    return packed[row * (width + PER_READ_VALUES) + at] & 0xff;
  }

  /** All values as unsigned bytes, in MiMSI's order: rows, then columns, then channels. */
  public byte[] expanded() {
    byte[] cells = new byte[Math.multiplyExact(count, width * CHANNELS)];
    int next = 0;
    for (int row = 0; row < count; row++) {
      int first = row * (width + PER_READ_VALUES);
      for (int column = 0; column < width; column++) {
        cells[next++] = packed[first + column];
        cells[next++] = packed[first + width];
        cells[next++] = packed[first + width + 1];
      }
    }
    return cells;
  }

  /** As {@link #expanded}. Widening in a pass of its own would double the time to write a file. */
  double[] expandedToDoubles() {
    double[] cells = new double[Math.multiplyExact(count, width * CHANNELS)];
    int next = 0;
    for (int row = 0; row < count; row++) {
      double quality = value(row, 0, 1);
      double strand = value(row, 0, 2);
      int first = row * (width + PER_READ_VALUES);
      for (int at = first; at < first + width; at++, next += CHANNELS) {
        if (packed[at] != 0) {
          cells[next] = packed[at];
        }
        cells[next + 1] = quality;
        cells[next + 2] = strand;
      }
    }
    return cells;
  }
}
