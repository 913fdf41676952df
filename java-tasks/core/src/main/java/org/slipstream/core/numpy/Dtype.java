package org.slipstream.core.numpy;

import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The type of an array's items.
 *
 * @param kind NumPy's letter: b, i, u and f for numbers, U and S for text, O for objects, V for
 *     records
 * @param bytes an item's size
 * @param fields a record's parts in order; otherwise empty
 */
public record Dtype(char kind, int bytes, ByteOrder order, List<Field> fields) {
  private static final Pattern CODE = Pattern.compile("([<>|=]?)([biufUSOV])(\\d{0,7})");

  /** One part of a record, {@code offset} bytes into it. */
  public record Field(String name, Dtype type, int offset) {}

  /** Reads a code such as {@code <f8} or {@code <U21}. */
  static Dtype parse(String code) {
    Matcher parts = CODE.matcher(code);
    if (parts.matches()) {
      char kind = parts.group(2).charAt(0);
      int count = parts.group(3).isEmpty() ? 0 : Integer.parseInt(parts.group(3));
      boolean known =
          switch (kind) {
            case 'b' -> count == 1;
            case 'i', 'u' -> count <= Long.BYTES && Integer.bitCount(count) == 1;
            case 'f' -> count == 2 || count == Float.BYTES || count == Double.BYTES;
            default -> kind == 'O' || count > 0;
          };
      if (known) {
        return new Dtype(
            kind,
            kind == 'U' ? count * Integer.BYTES : count,
            parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            List.of());
      }
    }
    throw new IllegalArgumentException(
        "the item type " + code.substring(0, Math.min(code.length(), 20)) + " is not supported");
  }

  public boolean isNumber() {
    return "biuf".indexOf(kind) >= 0;
  }

  boolean isText() {
    return kind == 'U' || kind == 'S';
  }

  public boolean isObject() {
    return kind == 'O';
  }

  /** NumPy's code, such as {@code <f8}. */
  public String code() {
    if (isObject()) {
      return "|O";
    }
    boolean ordered = bytes > 1 && kind != 'S' && kind != 'V';
    String prefix = !ordered ? "|" : order == ByteOrder.BIG_ENDIAN ? ">" : "<";
    return prefix + kind + (kind == 'U' ? bytes / Integer.BYTES : bytes);
  }
}
