package org.slipstream.msi.reads;

/** Little-endian numbers in byte arrays, in a form that is quick before the JIT has warmed up. */
final class Bytes {
  private Bytes() {}

  static int uint16(byte[] bytes, int at) {
    return bytes[at] & 0xff | (bytes[at + 1] & 0xff) << 8;
  }

  static int int32(byte[] bytes, int at) {
    return bytes[at] & 0xff
        | (bytes[at + 1] & 0xff) << 8
        | (bytes[at + 2] & 0xff) << 16
        | bytes[at + 3] << 24;
  }

  /** A 64-bit hash of a read's name; 0 for the mark of a missing one. */
  static long hashName(byte[] bytes, int at, int length) {
    if (length == 0 || length == 1 && bytes[at] == '*') {
      return 0;
    }
    long hash = length;
    int i = 0;
    for (; i + Integer.BYTES <= length; i += Integer.BYTES) {
      hash = Long.rotateLeft((hash ^ int32(bytes, at + i)) * 0x9E3779B97F4A7C15L, 29);
    }
    for (; i < length; i++) {
      hash = Long.rotateLeft((hash ^ bytes[at + i]) * 0x9E3779B97F4A7C15L, 29);
    }
    return hash | 1L << 62;
  }
}
