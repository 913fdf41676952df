package org.slipstream.msi.reads;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * Inflates a BGZF file block by block into one array, in which records are parsed where they lie. A
 * virtual offset is a block's address in the file, shifted by 16 bits, plus a place in its content.
 */
final class BgzfReader implements AutoCloseable {
  static final int ADDRESS_SHIFT = 16;

  private static final int LARGEST_BLOCK = 1 << 16;
  private static final int FIXED_HEADER = 12;
  private static final int FOOTER = 8;
  private static final int MAGIC = 0x04088b1f;
  private static final int SIZE_FIELD_ID = 'B' | 'C' << 8;

  private final FileChannel channel;
  private final BlockInflater inflater = BlockInflater.create();
  private final CRC32 checksum = new CRC32();

  private final byte[] compressed = new byte[2 * LARGEST_BLOCK];
  private long compressedAddress;
  private int compressedLength;

  private byte[] data = new byte[2 * LARGEST_BLOCK];
  private int position;
  private int limit;

  /** The last inflated block: its address, and where its content begins in {@link #data}. */
  private long blockAddress = -1;

  private int blockStart;
  private long nextAddress;

  BgzfReader(FileChannel channel) {
    this.channel = channel;
  }

  /** Valid until the next {@link #request}. */
  byte[] data() {
    return data;
  }

  /** Consumes bytes that were requested, and returns where they lie in {@link #data}. */
  int take(int count) {
    position += count;
    return position - count;
  }

  /** The virtual offset of the next byte, provided that all requested bytes were taken. */
  long offset() {
    return position == limit
        ? nextAddress << ADDRESS_SHIFT
        : blockAddress << ADDRESS_SHIFT | position - blockStart;
  }

  void seek(long offset) throws IOException {
    long address = offset >>> ADDRESS_SHIFT;
    int within = (int) (offset & LARGEST_BLOCK - 1);
    if (address != blockAddress) {
      position = 0;
      limit = 0;
      blockStart = 0;
      blockAddress = -1;
      nextAddress = address;
      if (!inflateNext() && address > channel.size()) {
        throw new DamagedDataException("byte " + address + " is beyond its end");
      }
    }
    if (blockStart + within > limit) {
      throw new DamagedDataException("the block at byte " + address + " is too short");
    }
    position = blockStart + within;
  }

  /** Makes the next bytes available; false if the file ends just here. */
  boolean request(int count) throws IOException {
    return limit - position >= count || refill(count);
  }

  /** As {@link #request}, where the file must not end. */
  void require(int count) throws IOException {
    if (!request(count)) {
      throw endsEarly();
    }
  }

  int readInt() throws IOException {
    require(Integer.BYTES);
    return Bytes.int32(data, take(Integer.BYTES));
  }

  private boolean refill(int count) throws IOException {
    System.arraycopy(data, position, data, 0, limit - position);
    limit -= position;
    position = 0;
    blockAddress = -1;
    while (limit < count) {
      if (!inflateNext()) {
        if (limit > 0) {
          throw endsEarly();
        }
        return false;
      }
    }
    return true;
  }

  private static DamagedDataException endsEarly() {
    return new DamagedDataException("it ends in the middle of a record");
  }

  private boolean inflateNext() throws IOException {
    int at = load(nextAddress);
    int available = compressedLength - at;
    if (available == 0) {
      return false;
    }
    if (available < FIXED_HEADER || Bytes.int32(compressed, at) != MAGIC) {
      throw damagedBlock();
    }
    int header = FIXED_HEADER + Bytes.uint16(compressed, at + FIXED_HEADER - 2);
    int length = header > available ? 0 : blockLength(at + FIXED_HEADER, at + header);
    if (length < header + FOOTER || length > available) {
      throw damagedBlock();
    }
    int size = Bytes.int32(compressed, at + length - Integer.BYTES);
    if (size < 0 || size > LARGEST_BLOCK) {
      throw damagedBlock();
    }
    if (limit + size > data.length) {
      data = Arrays.copyOf(data, 2 * data.length);
    }
    if (size > 0
        && !inflater.inflate(
            compressed, at + header, length - header - FOOTER, data, limit, size)) {
      throw damagedBlock();
    }
    checksum.reset();
    checksum.update(data, limit, size);
    if ((int) checksum.getValue() != Bytes.int32(compressed, at + length - FOOTER)) {
      throw damagedBlock();
    }
    blockAddress = nextAddress;
    blockStart = limit;
    nextAddress += length;
    limit += size;
    return true;
  }

  /** The length that the gzip header's extra fields give, or 0. */
  private int blockLength(int from, int to) {
    for (int at = from; at + 6 <= to; at += 4 + Bytes.uint16(compressed, at + 2)) {
      if (Bytes.uint16(compressed, at) == SIZE_FIELD_ID) {
        return Bytes.uint16(compressed, at + 4) + 1;
      }
    }
    return 0;
  }

  private DamagedDataException damagedBlock() {
    return new DamagedDataException("no intact compressed block at byte " + nextAddress);
  }

  /** Has a largest block's worth of the file at hand, and returns where the address lies in it. */
  private int load(long address) throws IOException {
    long at = address - compressedAddress;
    boolean holdsStart = at >= 0 && at <= compressedLength;
    if (holdsStart && at + LARGEST_BLOCK <= compressedLength) {
      return (int) at;
    }
    int kept = holdsStart ? compressedLength - (int) at : 0;
    System.arraycopy(compressed, compressedLength - kept, compressed, 0, kept);
    ByteBuffer buffer = ByteBuffer.wrap(compressed).position(kept);
    int read = 0;
    while (buffer.hasRemaining() && read >= 0) {
      read = channel.read(buffer, address + buffer.position());
    }
    compressedAddress = address;
    compressedLength = buffer.position();
    return 0;
  }

  @Override
  public void close() {
    inflater.close();
  }
}
