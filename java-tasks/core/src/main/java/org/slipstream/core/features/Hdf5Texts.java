package org.slipstream.core.features;

import io.jhdf.HdfFile;
import io.jhdf.api.WritableNode;
import io.jhdf.checksum.ChecksumUtils;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Attributes that h5py reads as {@code str}. That takes strings of variable length, which jHDF
 * cannot write, so it writes placeholders, and they are replaced in the finished file. Offsets are
 * those of the HDF5 File Format Specification 3.0.
 */
final class Hdf5Texts {
  private static final String PLACEHOLDER = "-".repeat(32);
  private static final int ATTRIBUTE_MESSAGE = 12;
  private static final int BEFORE_ATTRIBUTE_NAME = 9;
  private static final int END_OF_FILE_IN_SUPERBLOCK = 28;
  private static final int SUPERBLOCK_CHECKSUM = 44;
  private static final int LEAST_HEAP = 4096;
  private static final int HEAP_HEADER = 16;

  /** UTF-8 of variable length, stored as a 16-byte reference, over unsigned bytes. */
  private static final byte[] STRING_TYPE = {
    0x19, 1, 1, 0, 16, 0, 0, 0, 0x10, 0, 0, 0, 1, 0, 0, 0, 0, 0, 8, 0
  };

  private final List<Text> texts = new ArrayList<>();

  private record Text(String dataset, String name, String value) {}

  /** Takes the root, or a data set in it. */
  void put(WritableNode node, String name, String value) {
    node.putAttribute(name, PLACEHOLDER);
    texts.add(new Text(node.isGroup() ? "" : node.getName(), name, value));
  }

  /** Call this once jHDF has closed the file. */
  void finish(Path file) throws IOException {
    for (Text text : texts) {
      long header;
      try (HdfFile root = new HdfFile(file)) {
        header = (text.dataset.isEmpty() ? root : root.getChild(text.dataset)).getAddress();
      }
      try (FileChannel out =
          FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        byte[] value = text.value.getBytes(StandardCharsets.UTF_8);
        long heap = out.size();
        write(out, heap, heapOf(value));
        write(out, header, headerWith(out, header, text.name, value.length, heap));
        ByteBuffer superblock = read(out, 0, SUPERBLOCK_CHECKSUM + Integer.BYTES);
        write(out, 0, sealed(superblock.putLong(END_OF_FILE_IN_SUPERBLOCK, out.size())));
      }
    }
  }

  /** A global heap with one object, and then its free space. */
  private static ByteBuffer heapOf(byte[] value) {
    int used = 2 * HEAP_HEADER + (value.length + 7) / 8 * 8;
    ByteBuffer heap = buffer(used + LEAST_HEAP);
    heap.put("GCOL".getBytes(StandardCharsets.US_ASCII)).putInt(1).putLong(heap.capacity());
    heap.putLong(1).putLong(value.length).put(value);
    return heap.putLong(used + Long.BYTES, LEAST_HEAP);
  }

  private static ByteBuffer headerWith(
      FileChannel in, long address, String name, int length, long heap) throws IOException {
    ByteBuffer start = read(in, address, 6 + Long.BYTES);
    int sizeBytes = 1 << (start.get(5) & 3);
    int size = (int) (start.getLong(6) & -1L >>> Long.SIZE - Byte.SIZE * sizeBytes);
    ByteBuffer header = read(in, address, 6 + sizeBytes + size + Integer.BYTES);
    ByteBuffer wanted = StandardCharsets.UTF_8.encode(name + "\0");
    header.position(6 + sizeBytes);
    while (header.remaining() > Integer.BYTES) {
      int type = header.get();
      int messageSize = Short.toUnsignedInt(header.getShort());
      int at = header.position() + 1;
      ByteBuffer message = header.slice(at, messageSize).order(ByteOrder.LITTLE_ENDIAN);
      if (type == ATTRIBUTE_MESSAGE
          && message.slice(BEFORE_ATTRIBUTE_NAME, message.getShort(2)).equals(wanted)) {
        int typeAt = BEFORE_ATTRIBUTE_NAME + wanted.remaining();
        byte[] space = new byte[message.getShort(6)];
        message.get(typeAt + message.getShort(4), space);
        message.putShort(4, (short) STRING_TYPE.length).position(typeAt);
        message.put(STRING_TYPE).put(space).putInt(length).putLong(heap).putInt(1);
        return sealed(header);
      }
      header.position(at + messageSize);
    }
    throw new IllegalStateException("jHDF did not write the attribute " + name);
  }

  private static ByteBuffer sealed(ByteBuffer block) {
    int end = block.capacity() - Integer.BYTES;
    byte[] content = new byte[end];
    return block.get(0, content).putInt(end, ChecksumUtils.checksum(content));
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer read(FileChannel in, long address, int size) throws IOException {
    return buffer(size).put(in.map(FileChannel.MapMode.READ_ONLY, address, size));
  }

  private static void write(FileChannel out, long address, ByteBuffer bytes) throws IOException {
    for (bytes.clear(); bytes.hasRemaining(); ) {
      out.write(bytes, address + bytes.position());
    }
  }
}
