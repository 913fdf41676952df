package org.slipstream.slide.tiff;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * One image's fields, whose values are read when asked for.
 *
 * @param next where the following directory lies, or 0
 */
record TiffDirectory(TiffFile tiff, Map<Integer, Field> fields, long next) {
  private static final int MOST_VALUES = 1 << 24;

  record Field(int type, long count, long position) {}

  static int bytesOf(int type) {
    return switch (type) {
      case 3, 8 -> 2;
      case 4, 9, 11, 13 -> 4;
      case 5, 10, 12, 16, 17, 18 -> 8;
      default -> 1;
    };
  }

  /** For two directories of one chain, in which each has its own successor. */
  boolean isSame(TiffDirectory other) {
    return next == other.next;
  }

  boolean has(int tag) {
    return fields.containsKey(tag);
  }

  long width() {
    return number(Tag.WIDTH, 0);
  }

  long height() {
    return number(Tag.HEIGHT, 0);
  }

  boolean isTiled() {
    return has(Tag.TILE_WIDTH);
  }

  long number(int tag, long absent) {
    long[] values = numbers(tag);
    return values.length == 0 ? absent : values[0];
  }

  /** Whole numbers of any width; empty if the field is absent. */
  long[] numbers(int tag) {
    Field field = fields.get(tag);
    if (field == null) {
      return new long[0];
    }
    ByteBuffer bytes = values(tag, field);
    long[] values = new long[(int) field.count];
    int width = bytesOf(field.type);
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (width) {
            case 1 -> Byte.toUnsignedInt(bytes.get());
            case 2 -> Short.toUnsignedInt(bytes.getShort());
            case 4 -> Integer.toUnsignedLong(bytes.getInt());
            default -> bytes.getLong();
          };
    }
    return values;
  }

  /** NaN if the field is absent or of another type. */
  double rational(int tag) {
    Field field = fields.get(tag);
    if (field == null || field.type != Tag.TYPE_RATIONAL || field.count < 1) {
      return Double.NaN;
    }
    ByteBuffer bytes = values(tag, field);
    return (double) Integer.toUnsignedLong(bytes.getInt()) / Integer.toUnsignedLong(bytes.getInt());
  }

  byte[] bytes(int tag) {
    Field field = fields.get(tag);
    return field == null
        ? new byte[0]
        : tiff.read(field.position, field.count * bytesOf(field.type)).array();
  }

  String text(int tag) {
    return new String(bytes(tag), StandardCharsets.UTF_8).trim();
  }

  private ByteBuffer values(int tag, Field field) {
    if (field.count < 0 || field.count > MOST_VALUES) {
      throw tiff.file().damaged("TIFF field " + tag + " claims " + field.count + " values");
    }
    return tiff.read(field.position, field.count * bytesOf(field.type));
  }
}
