package org.slipstream.msi.reads;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The heading of a CRAM container, which says what it spans and where its slices begin. */
final class CramContainer {
  static final int SEVERAL_CONTIGS = -2;

  private static final int START_OF_END_MARKER = 4_542_278;
  private static final int USUAL_HEADING = 256;
  private static final int LARGEST_HEADING = 1 << 20;

  final long address;
  final int contig;

  /** Counts from 1. */
  final int start;

  final int span;
  final int records;

  private final FileChannel channel;
  private final int length;
  private final int[] slices;
  private final long body;

  private CramContainer(FileChannel channel, long address, byte[] bytes, boolean hasChecksum)
      throws DamagedDataException {
    this.channel = channel;
    this.address = address;
    CramInput in = new CramInput(bytes, 0, bytes.length);
    length = in.int32();
    contig = in.itf8();
    start = in.itf8();
    span = in.itf8();
    records = in.itf8();
    in.skipLtf8(); // the records before it
    in.skipLtf8(); // its bases
    in.itf8(); // its blocks
    slices = in.itf8s();
    if (hasChecksum) {
      in.requireChecksum(0);
    }
    body = address + in.position();
  }

  static CramContainer at(FileChannel channel, long address, boolean hasChecksum)
      throws IOException {
    long left = channel.size() - address;
    for (int size = USUAL_HEADING; ; size *= 16) {
      byte[] bytes = new byte[(int) Math.max(0, Math.min(size, left))];
      read(channel, address, bytes, bytes.length);
      try {
        CramContainer container = new CramContainer(channel, address, bytes, hasChecksum);
        if (container.length >= 0 && container.end() <= channel.size()) {
          return container;
        }
      } catch (DamagedDataException perhapsLonger) {
        if (size < Math.min(left, LARGEST_HEADING)) {
          continue;
        }
      }
      throw new DamagedDataException("no intact container at byte " + address);
    }
  }

  static void read(FileChannel channel, long address, byte[] into, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(into, 0, length);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, address + buffer.position()) < 0) {
        throw new DamagedDataException("it ends in the middle of a container");
      }
    }
  }

  long end() {
    return body + length;
  }

  boolean isEndMarker() {
    return records == 0 && contig == -1 && start == START_OF_END_MARKER;
  }

  int sliceCount() {
    return records == 0 ? 0 : slices.length;
  }

  /** The blocks before the first slice. */
  CramInput readHeader() throws IOException {
    return read(0, sliceCount() == 0 ? length : slices[0], new byte[0]);
  }

  /** Reads into the spare array if it has room. */
  CramInput readSlice(int slice, byte[] spare) throws IOException {
    return read(slices[slice], slice + 1 < slices.length ? slices[slice + 1] : length, spare);
  }

  private CramInput read(int from, int to, byte[] spare) throws IOException {
    if (from < 0 || to < from || to > length) {
      throw new DamagedDataException("a slice lies outside the container at byte " + address);
    }
    byte[] bytes = spare.length >= to - from ? spare : new byte[to - from];
    read(channel, body + from, bytes, to - from);
    return new CramInput(bytes, 0, to - from);
  }
}
