package org.slipstream.msi.reads;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A view of a BAM record's bytes, laid out as in section 4.2 of the SAM specification. */
final class BamRecord implements AlignedRead {
  static final int FIXED_BYTES = 32;

  private static final int TAG_HEAD = 3;
  private static final String LETTERS = "=ACMGRSVTWYHKDBN";
  private static final VarHandle TWO_LETTERS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  /** The two letters that each stored byte stands for. */
  private static final short[] PAIRS = new short[256];

  static {
    for (int pair = 0; pair < PAIRS.length; pair++) {
      PAIRS[pair] = (short) (LETTERS.charAt(pair >> 4) | LETTERS.charAt(pair & 0xf) << 8);
    }
  }

  private final EqualSigns equalSigns;
  private byte[] data = {};
  private int recordEnd;
  private int at;
  private int start;
  private int end;
  private int cigarAt;
  private int cigarSize;
  private int sequenceAt;
  private int sequenceLength;
  private byte[] letters = new byte[512];
  private @Nullable String bases;

  BamRecord(EqualSigns equalSigns) {
    this.equalSigns = equalSigns;
  }

  /** Points the view at a record; false if its lengths contradict each other. */
  boolean wrap(byte[] bytes, int from, int length) {
    data = bytes;
    at = from;
    recordEnd = from + length;
    bases = null;
    start = Bytes.int32(bytes, from + 4);
    cigarAt = from + FIXED_BYTES + (bytes[from + 8] & 0xff);
    cigarSize = Bytes.uint16(bytes, from + 12);
    sequenceAt = cigarAt + Integer.BYTES * cigarSize;
    sequenceLength = Bytes.int32(bytes, from + 16);
    long tagsAt = sequenceAt + (sequenceLength + 1L) / 2 + sequenceLength;
    if (sequenceLength < 0 || tagsAt > from + length || start < -1) {
      return false;
    }
    long span = 0;
    for (int i = 0; i < cigarSize; i++) {
      int element = Bytes.int32(bytes, cigarAt + Integer.BYTES * i);
      span += Cigars.consumesReference(element & 0xf) ? element >>> 4 : 0;
    }
    end = (int) Math.min(start + (span == 0 || has(UNMAPPED) ? 1 : span), Integer.MAX_VALUE);
    if (cigarSize == 2 && cigarOperator(1) == Cigars.SKIP) {
      useLongCigar();
    }
    return true;
  }

  /** More than 65,535 elements are kept in a tag, behind a placeholder of two. */
  private void useLongCigar() {
    int found = findTag('C', 'G', 'B');
    int elementsAt = found + 1 + Integer.BYTES;
    if (found >= 0 && elementsAt <= recordEnd && widthOf(data[found]) == Integer.BYTES) {
      int size = Bytes.int32(data, found + 1);
      if (size > 0 && size <= (recordEnd - elementsAt) / Integer.BYTES) {
        cigarAt = elementsAt;
        cigarSize = size;
      }
    }
  }

  /** Empty if it has none. */
  String readGroup() {
    int found = findTag('R', 'G', 'Z');
    return found < 0
        ? ""
        : new String(data, found, endOfText(found) - found, StandardCharsets.UTF_8);
  }

  /** Where a tag's value begins, or -1. */
  private int findTag(char first, char second, char type) {
    long tag = sequenceAt + (sequenceLength + 1) / 2 + sequenceLength;
    while (tag + TAG_HEAD < recordEnd) {
      int value = (int) tag + TAG_HEAD;
      byte kind = data[value - 1];
      if (data[value - TAG_HEAD] == first && data[value - 2] == second && kind == type) {
        return value;
      } else if (kind == 'Z' || kind == 'H') {
        tag = endOfText(value) + 1;
      } else if (kind == 'B' && value + 1 + Integer.BYTES <= recordEnd) {
        long size = Integer.toUnsignedLong(Bytes.int32(data, value + 1));
        tag = value + 1 + Integer.BYTES + size * widthOf(data[value]);
      } else {
        tag = value + widthOf(kind);
      }
    }
    return -1;
  }

  private int endOfText(int from) {
    int to = from;
    while (to < recordEnd && data[to] != 0) {
      to++;
    }
    return to;
  }

  private static int widthOf(byte type) {
    return switch (type) {
      case 'A', 'c', 'C' -> Byte.BYTES;
      case 's', 'S' -> Short.BYTES;
      default -> Integer.BYTES;
    };
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public int flags() {
    return Bytes.uint16(data, at + 14);
  }

  @Override
  public int mappingQuality() {
    return data[at + 9] & 0xff;
  }

  @Override
  public int cigarSize() {
    return cigarSize;
  }

  @Override
  public int cigarOperator(int element) {
    return data[cigarAt + Integer.BYTES * element] & 0xf;
  }

  @Override
  public int cigarLength(int element) {
    return Bytes.int32(data, cigarAt + Integer.BYTES * element) >>> 4;
  }

  @Override
  public String bases() {
    if (bases == null) {
      if (letters.length <= sequenceLength) {
        letters = new byte[sequenceLength + 1];
      }
      for (int i = 0, pairs = (sequenceLength + 1) / 2; i < pairs; i++) {
        TWO_LETTERS.set(letters, 2 * i, PAIRS[data[sequenceAt + i] & 0xff]);
      }
      String stored = new String(letters, 0, sequenceLength, StandardCharsets.ISO_8859_1);
      bases = equalSigns.restore(stored, Bytes.int32(data, at), this);
    }
    return bases;
  }

  @Override
  public long nameHash() {
    return Bytes.hashName(data, at + FIXED_BYTES, Math.max(0, (data[at + 8] & 0xff) - 1));
  }
}
