package org.slipstream.slide.mask;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;

/** A binary image, 64 pixels to a word. Threads may write different rows at once. */
public final class BitMask {
  private final int width;
  private final int height;
  private final int wordsPerRow;
  private final long[] words;

  /** An empty mask. */
  public BitMask(int width, int height) {
    this.width = width;
    this.height = height;
    wordsPerRow = (width + 63) / 64;
    words = new long[Math.multiplyExact(wordsPerRow, height)];
  }

  /** The pixels of a one-byte image whose unsigned value passes a test. */
  public static BitMask where(byte[] values, int width, int height, IntPredicate test) {
    long[] bitOf = IntStream.range(0, 256).mapToLong(value -> test.test(value) ? 1 : 0).toArray();
    BitMask mask = new BitMask(width, height);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x += 64) {
        mask.words[y * mask.wordsPerRow + x / 64] =
            pack(values, y * width + x, Math.min(64, width - x), bitOf);
      }
    }
    return mask;
  }

  private static long pack(byte[] values, int start, int count, long[] bitOf) {
    long word = 0;
    for (int i = 0; i < count; i++) {
      word |= bitOf[values[start + i] & 0xff] << i;
    }
    return word;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** False outside the mask. */
  public boolean get(int x, int y) {
    return x >= 0
        && y >= 0
        && x < width
        && y < height
        && (words[y * wordsPerRow + (x >> 6)] >>> x & 1) != 0;
  }

  /** Sets or clears the pixels {@code from <= x < to} of a row, as far as they lie inside. */
  public void fill(int y, int from, int to, boolean value) {
    int end = Math.min(to, width);
    for (int x = Math.max(0, from); x < end && y >= 0 && y < height; x = (x | 63) + 1) {
      int at = y * wordsPerRow + (x >> 6);
      words[at] = value ? words[at] | span(x, end) : words[at] & ~span(x, end);
    }
  }

  /** The bits from x to the end of its word or of the range. */
  private static long span(int x, int end) {
    return -1L << x & (end > (x | 63) ? -1L : ~(-1L << end));
  }

  /** The first x at or after {@code from} in a row with that value, or the width. */
  public int next(int y, int from, boolean value) {
    for (int x = from; x < width; x = (x | 63) + 1) {
      long word = words[y * wordsPerRow + (x >> 6)];
      long wanted = (value ? word : ~word) & -1L << x;
      if (wanted != 0) {
        return Math.min(width, (x & ~63) + Long.numberOfTrailingZeros(wanted));
      }
    }
    return width;
  }

  public long count() {
    long count = 0;
    for (long word : words) {
      count += Long.bitCount(word);
    }
    return count;
  }

  boolean isEmpty() {
    for (long word : words) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }

  /** The set pixels in a rectangle, whose right and bottom edges are excluded. */
  public long count(int left, int top, int right, int bottom) {
    long count = 0;
    int end = Math.min(right, width);
    for (int y = Math.max(0, top); y < Math.min(bottom, height); y++) {
      for (int x = Math.max(0, left); x < end; x = (x | 63) + 1) {
        count += Long.bitCount(words[y * wordsPerRow + (x >> 6)] & span(x, end));
      }
    }
    return count;
  }

  /** Those of the set pixels whose number, counted row by row, passes a test. */
  @Internal
  public BitMask filtered(IntPredicate test) {
    BitMask result = new BitMask(width, height);
    for (int i = 0; i < words.length; i++) {
      result.words[i] =
          words[i] == 0
              ? 0
              : filtered(words[i], i / wordsPerRow * width + i % wordsPerRow * 64, test);
    }
    return result;
  }

  private static long filtered(long word, int firstPixel, IntPredicate test) {
    long kept = 0;
    for (long left = word; left != 0; left &= left - 1) {
      kept |=
          test.test(firstPixel + Long.numberOfTrailingZeros(left)) ? Long.lowestOneBit(left) : 0;
    }
    return kept;
  }

  public BitMask copy() {
    BitMask result = new BitMask(width, height);
    System.arraycopy(words, 0, result.words, 0, words.length);
    return result;
  }

  public BitMask not() {
    BitMask result = new BitMask(width, height);
    for (int i = 0; i < words.length; i++) {
      result.words[i] = ~words[i];
    }
    return result.trimmed();
  }

  public BitMask or(BitMask other) {
    return combine(other, (mine, theirs) -> mine | theirs);
  }

  public BitMask and(BitMask other) {
    return combine(other, (mine, theirs) -> mine & theirs);
  }

  public BitMask minus(BitMask other) {
    return combine(other, (mine, theirs) -> mine & ~theirs);
  }

  private BitMask combine(BitMask other, LongBinaryOperator rule) {
    if (other.width != width || other.height != height) {
      throw new IllegalArgumentException("the masks differ in size");
    }
    BitMask result = new BitMask(width, height);
    for (int i = 0; i < words.length; i++) {
      result.words[i] = rule.applyAsLong(words[i], other.words[i]);
    }
    return result;
  }

  /** Sets every pixel (x, y) for which the source, of the same size, has (x + dx, y + dy) set. */
  void addShifted(BitMask source, int dx, int dy) {
    if (dx == 0) {
      int offset = dy * wordsPerRow;
      for (int i = Math.max(0, -offset), end = words.length - Math.max(0, offset); i < end; i++) {
        words[i] |= source.words[i + offset];
      }
      return;
    }
    int wordShift = dx >> 6;
    int bitShift = dx & 63;
    for (int y = Math.max(0, -dy); y < Math.min(height, height - dy); y++) {
      int from = (y + dy) * wordsPerRow;
      for (int word = 0; word < wordsPerRow; word++) {
        int low = word + wordShift;
        long bits = low >= 0 && low < wordsPerRow ? source.words[from + low] >>> bitShift : 0;
        if (bitShift != 0 && low + 1 >= 0 && low + 1 < wordsPerRow) {
          bits |= source.words[from + low + 1] << -bitShift;
        }
        words[y * wordsPerRow + word] |= bits;
      }
    }
    trimmed();
  }

  private BitMask trimmed() {
    for (int y = 0; y < height && width % 64 != 0; y++) {
      words[(y + 1) * wordsPerRow - 1] &= ~(-1L << width);
    }
    return this;
  }

  /** A rectangle, clear where it reaches outside. */
  public BitMask cropped(int left, int top, int columns, int rows) {
    BitMask part = new BitMask(columns, rows);
    part.paste(this, -left, -top);
    return part;
  }

  /** Sets the pixels that another mask, placed with its corner at x and y, has set. */
  public void paste(BitMask other, int x, int y) {
    for (int row = Math.max(0, -y); row < Math.min(other.height, height - y); row++) {
      for (int from = other.next(row, Math.max(0, -x), true);
          from < Math.min(other.width, width - x); ) {
        int end = other.next(row, from, false);
        fill(y + row, x + from, x + end, true);
        from = other.next(row, end, true);
      }
    }
  }

  /** A rectangle as one byte a pixel, 0 or 1. */
  public byte[] bytes(int left, int top, int columns, int rows) {
    byte[] out = new byte[columns * rows];
    int right = left + columns;
    for (int y = 0; y < rows; y++) {
      for (int x = next(top + y, left, true); x < right; ) {
        int end = Math.min(right, next(top + y, x, false));
        Arrays.fill(out, y * columns + x - left, y * columns + end - left, (byte) 1);
        x = next(top + y, end, true);
      }
    }
    return out;
  }

  /** The same picture at another size, by nearest neighbour. */
  public BitMask resized(int newWidth, int newHeight) {
    BitMask result = new BitMask(newWidth, newHeight);
    double scale = (double) newWidth / width;
    for (int y = 0; y < newHeight; y++) {
      int row = (int) ((y + 0.5) * height / newHeight);
      for (int x = next(row, 0, true); x < width; ) {
        int end = next(row, x, false);
        result.fill(y, (int) Math.round(x * scale), (int) Math.round(end * scale), true);
        x = next(row, end, true);
      }
    }
    return result;
  }
}
