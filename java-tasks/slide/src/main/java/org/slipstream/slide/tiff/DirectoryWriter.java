package org.slipstream.slide.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** Lays out one little-endian TIFF directory, classic or BigTIFF. */
final class DirectoryWriter {
  private record Field(int type, int count, byte[] value) {}

  private final Map<Integer, Field> fields = new TreeMap<>();
  private final boolean big;

  DirectoryWriter(boolean big) {
    this.big = big;
  }

  static ByteBuffer header(boolean big, long firstDirectory) {
    ByteBuffer header = buffer(16).putShort((short) 0x4949).putShort((short) (big ? 43 : 42));
    if (big) {
      header.putInt(8);
    }
    return header.putLong(firstDirectory).clear();
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  DirectoryWriter shorts(int tag, int... values) {
    ByteBuffer bytes = buffer(2 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
    return put(tag, Tag.TYPE_SHORT, values.length, bytes.array());
  }

  DirectoryWriter integer(int tag, int value) {
    return put(tag, Tag.TYPE_LONG, 1, buffer(4).putInt(value).array());
  }

  DirectoryWriter offsets(int tag, long[] values) {
    ByteBuffer bytes = buffer(wordBytes() * values.length);
    Arrays.stream(values).forEach(value -> putWord(bytes, value));
    return put(tag, big ? Tag.TYPE_LONG8 : Tag.TYPE_LONG, values.length, bytes.array());
  }

  DirectoryWriter rational(int tag, double value) {
    int denominator = (int) Math.max(1, Math.min(1e9, 2e9 / value));
    int numerator = (int) Math.round(value * denominator);
    return put(tag, Tag.TYPE_RATIONAL, 1, buffer(8).putInt(numerator).putInt(denominator).array());
  }

  DirectoryWriter text(int tag, String value) {
    byte[] bytes = (value + '\0').getBytes(StandardCharsets.UTF_8);
    return put(tag, Tag.TYPE_ASCII, bytes.length, bytes);
  }

  DirectoryWriter put(int tag, int type, int count, byte[] value) {
    fields.put(tag, new Field(type, count, value));
    return this;
  }

  /** The directory and its long values, to stand at an even position with the next right after. */
  ByteBuffer layOut(long position, boolean last) {
    int word = wordBytes();
    int valuesAt = (big ? 8 : 2) + fields.size() * (4 + 2 * word) + word;
    int size = valuesAt;
    for (Field field : fields.values()) {
      size += field.value.length > word ? even(field.value.length) : 0;
    }
    ByteBuffer out = buffer(size);
    if (big) {
      out.putLong(fields.size());
    } else {
      out.putShort((short) fields.size());
    }
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      putWord(out.putShort(entry.getKey().shortValue()).putShort((short) field.type), field.count);
      if (field.value.length > word) {
        putWord(out, position + valuesAt);
        out.put(valuesAt, field.value);
        valuesAt += even(field.value.length);
      } else {
        out.put(Arrays.copyOf(field.value, word));
      }
    }
    putWord(out, last ? 0 : position + size);
    return out.clear();
  }

  private static int even(int length) {
    return length + (length & 1);
  }

  private int wordBytes() {
    return big ? 8 : 4;
  }

  private void putWord(ByteBuffer out, long value) {
    if (big) {
      out.putLong(value);
    } else {
      out.putInt((int) value);
    }
  }
}
