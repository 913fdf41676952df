package org.slipstream.core.mimsi;

import java.nio.ByteBuffer;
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
  private static final byte[] PLAIN_MATCH = new byte[MOST_WIDTH];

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
      packed = Arrays.copyOf(packed, (2 * count + 62) * (width + PER_READ_VALUES));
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
    ByteBuffer cells = ByteBuffer.allocate(Math.multiplyExact(count, width * CHANNELS));
    expandInto(cells, 1);
    return cells.array();
  }

  /** Appends {@link #expanded}, each value being one byte or a double. */
  void expandInto(ByteBuffer cells, int valueBytes) {
    int rowBytes = width * CHANNELS * valueBytes;
    int first = cells.position();
    // Most reads are a plain match, and so a copy of the last such read on their strand.
    int[] lastPlain = {-1, -1};
    for (int row = 0; row < count; row++) {
      int strand = value(row, 0, 2);
      int quality = value(row, 0, 1);
      int like = lastPlain[strand];
      boolean plain = isPlainMatch(row);
      if (plain && like >= 0 && value(like, 0, 1) == quality) {
        cells.put(cells.position(), cells, first + like * rowBytes, rowBytes);
        cells.position(cells.position() + rowBytes);
      } else {
        for (int column = 0; column < width; column++) {
          put(cells, value(row, column, 0), valueBytes);
          put(cells, quality, valueBytes);
          put(cells, strand, valueBytes);
        }
        lastPlain[strand] = plain ? row : like;
      }
    }
  }

  private boolean isPlainMatch(int row) {
    int first = row * (width + PER_READ_VALUES);
    return Arrays.equals(packed, first, first + width, PLAIN_MATCH, 0, width);
  }

  private static void put(ByteBuffer cells, int value, int valueBytes) {
    if (valueBytes == 1) {
      cells.put((byte) value);
    } else {
      cells.putDouble(value);
    }
  }
}
