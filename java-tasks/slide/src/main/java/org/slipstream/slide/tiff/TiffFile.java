package org.slipstream.slide.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slipstream.slide.block.BinaryFile;

/** The directories of a classic or BigTIFF file. */
public final class TiffFile implements AutoCloseable {
  private static final int MOST_DIRECTORIES = 4096;
  private static final int MOST_FIELDS = 4096;

  private final BinaryFile file;
  private final ByteOrder order;
  private final boolean big;
  private final TiffDirectory first;

  public TiffFile(Path path) {
    file = new BinaryFile(path);
    try {
      order = file.bytes(0, 1)[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      big = read(2, 2).getShort() == 43;
      first = directoryAt(word(read(wordBytes(), wordBytes())));
    } catch (RuntimeException problem) {
      file.close();
      throw problem;
    }
  }

  public static boolean hasMagic(byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return Stream.of("II*\0", "II+\0", "MM\0*", "MM\0+").anyMatch(text::startsWith);
  }

  BinaryFile file() {
    return file;
  }

  ByteOrder order() {
    return order;
  }

  TiffDirectory first() {
    return first;
  }

  /** The main chain, as far as a slide's levels can lie. */
  List<TiffDirectory> directories() {
    List<TiffDirectory> chain = new ArrayList<>(List.of(first));
    Set<Long> seen = new HashSet<>();
    for (long next = first.next();
        next != 0 && chain.size() < MOST_DIRECTORIES;
        next = chain.get(chain.size() - 1).next()) {
      if (!seen.add(next)) {
        throw file.damaged("its directories form a loop");
      }
      chain.add(directoryAt(next));
    }
    return chain;
  }

  TiffDirectory directoryAt(long position) {
    if (position < 8) {
      throw file.damaged("it has no image directory; it may not have been written to the end");
    }
    int countBytes = big ? 8 : 2;
    ByteBuffer head = read(position, countBytes);
    long count = big ? head.getLong() : Short.toUnsignedInt(head.getShort());
    if (count < 1 || count > MOST_FIELDS) {
      throw file.damaged("a directory claims " + count + " fields");
    }
    int fieldBytes = 4 + 2 * wordBytes();
    ByteBuffer entries = read(position + countBytes, count * fieldBytes + wordBytes());
    Map<Integer, TiffDirectory.Field> fields = new HashMap<>();
    for (int i = 0; i < count; i++) {
      int tag = Short.toUnsignedInt(entries.getShort());
      int type = Short.toUnsignedInt(entries.getShort());
      long values = word(entries);
      long inlineAt = position + countBytes + entries.position();
      long pointer = word(entries);
      boolean inline = values <= wordBytes() / TiffDirectory.bytesOf(type);
      fields.putIfAbsent(tag, new TiffDirectory.Field(type, values, inline ? inlineAt : pointer));
    }
    return new TiffDirectory(this, fields, word(entries));
  }

  ByteBuffer read(long position, long length) {
    return file.read(position, length, order);
  }

  private int wordBytes() {
    return big ? 8 : 4;
  }

  private long word(ByteBuffer bytes) {
    return big ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
  }

  @Override
  public void close() {
    file.close();
  }
}
