package org.slipstream.msi.reads;

import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Reads CRAM's numbers from bytes. A slice's block is unpacked when its first byte is wanted, so
 * one that counting never reads, such as the qualities, costs nothing.
 */
final class CramInput {
  private static final byte[] NOTHING = {};

  private byte[] data;
  private int at;
  private int limit;
  private int bitsLeft;
  private @Nullable CramBlock packed;

  CramInput() {
    this(NOTHING, 0, 0);
  }

  CramInput(byte[] data, int from, int limit) {
    this.data = data;
    this.at = from;
    this.limit = limit;
  }

  /** Turns to a block's content, or for null to none. */
  void assign(@Nullable CramBlock block) {
    packed = block;
    data = NOTHING;
    limit = 0;
    rewind();
  }

  /** Goes back to the start of the assigned block. */
  void rewind() {
    at = 0;
    bitsLeft = 0;
  }

  byte[] data() {
    return data;
  }

  int position() {
    return at;
  }

  boolean hasMore() {
    return at < limit;
  }

  /** Steps over bytes, and returns where they lie in {@link #data}. */
  int take(int count) throws DamagedDataException {
    if (count < 0 || count > limit - at) {
      unpackFor(count);
    }
    at += count;
    return at - count;
  }

  private void unpackFor(int count) throws DamagedDataException {
    if (packed != null) {
      data = packed.unpack();
      limit = data.length;
      packed = null;
    }
    if (count < 0 || count > limit - at) {
      throw new DamagedDataException("a block ends in the middle of a record");
    }
  }

  /** Steps past the next stop byte, and returns how many bytes came before it. */
  int takeUntil(byte stop) throws DamagedDataException {
    int from = take(1);
    int to = from;
    while (to < limit && data[to] != stop) {
      to++;
    }
    take(to - from);
    return to - from;
  }

  int uint8() throws DamagedDataException {
    int from = take(1);
    return data[from] & 0xff;
  }

  int int32() throws DamagedDataException {
    int from = take(Integer.BYTES);
    return Bytes.int32(data, from);
  }

  /** A number of one to five bytes; the leading ones of the first say how many follow. */
  int itf8() throws DamagedDataException {
    if (at < limit && data[at] >= 0) {
      return data[at++];
    }
    return longItf8();
  }

  private int longItf8() throws DamagedDataException {
    int first = uint8();
    int more = Integer.numberOfLeadingZeros(~first << 24 | 1 << 27);
    int from = take(more);
    int value = first & (more < 4 ? 0x7f >> more : 0xf);
    for (int i = 0; i < more; i++) {
      value = i < 3 ? value << 8 | data[from + i] & 0xff : value << 4 | data[from + i] & 0xf;
    }
    return value;
  }

  void skipLtf8() throws DamagedDataException {
    take(Integer.numberOfLeadingZeros(~uint8() << 24 | 1 << 23));
  }

  /** A list of numbers behind its size. */
  int[] itf8s() throws DamagedDataException {
    int size = itf8();
    if (size < 0 || size > limit - at) {
      throw new DamagedDataException("a list is longer than its block");
    }
    int[] values = new int[size];
    for (int i = 0; i < size; i++) {
      values[i] = itf8();
    }
    return values;
  }

  /** The bytes behind their size, as an input of their own. */
  CramInput part() throws DamagedDataException {
    int size = itf8();
    int from = take(size);
    return new CramInput(data, from, from + size);
  }

  /** Bits, the highest first. */
  int bits(int count) throws DamagedDataException {
    int value = 0;
    for (int wanted = count; wanted > 0; ) {
      if (bitsLeft == 0) {
        take(1);
        bitsLeft = Byte.SIZE;
      }
      int step = Math.min(wanted, bitsLeft);
      bitsLeft -= step;
      wanted -= step;
      value = value << step | data[at - 1] >> bitsLeft & (1 << step) - 1;
    }
    return value;
  }

  /** Reads a checksum, which must be that of the bytes from a place up to it. */
  void requireChecksum(int from) throws DamagedDataException {
    CRC32 checksum = new CRC32();
    checksum.update(data, from, at - from);
    if ((int) checksum.getValue() != int32()) {
      throw new DamagedDataException("a checksum does not match");
    }
  }
}
