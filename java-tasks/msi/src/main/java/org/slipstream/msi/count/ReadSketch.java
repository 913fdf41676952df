package org.slipstream.msi.count;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.TreeSet;

/**
 * The smallest hashes of a sample's counted reads. It recognises the same reads after renaming,
 * recompression, merging or subsampling, and holds no name or sequence.
 */
public final class ReadSketch {
  /** For counts that did not come from reads. */
  public static final ReadSketch EMPTY = new ReadSketch(new long[0]);

  private static final int SIZE = 256;
  private static final int FEWEST_COMPARED = 10;
  private static final double SHARED_BY_COPIES = 0.9;
  private static final int DIGITS = 16;

  private final long[] hashes;

  private ReadSketch(long[] hashes) {
    this.hashes = hashes;
  }

  /** Whether nearly all reads of one sample are among those of the other. */
  public boolean sharesReadsWith(ReadSketch other) {
    long limit = Math.min(limit(), other.limit());
    int compared = Math.min(countUpTo(limit), other.countUpTo(limit));
    int shared = 0;
    for (long hash : hashes) {
      shared += Arrays.binarySearch(other.hashes, hash) >= 0 ? 1 : 0;
    }
    return compared >= FEWEST_COMPARED && shared >= SHARED_BY_COPIES * compared;
  }

  /** The hash up to which the sketch is complete. */
  private long limit() {
    return hashes.length < SIZE ? Long.MAX_VALUE : hashes[hashes.length - 1];
  }

  private int countUpTo(long limit) {
    int found = Arrays.binarySearch(hashes, limit);
    return found >= 0 ? found + 1 : -found - 1;
  }

  String encode() {
    StringBuilder text = new StringBuilder();
    for (long hash : hashes) {
      text.append(HexFormat.of().toHexDigits(hash));
    }
    return text.toString();
  }

  static ReadSketch decode(String text) {
    long[] hashes = new long[text.length() / DIGITS];
    Arrays.setAll(hashes, i -> HexFormat.fromHexDigitsToLong(text, DIGITS * i, DIGITS * (i + 1)));
    return new ReadSketch(hashes);
  }

  /** Takes reads from any thread, in any order. */
  static final class Builder {
    private final TreeSet<Long> smallest = new TreeSet<>();
    private volatile long limit = Long.MAX_VALUE;

    void add(long nameHash, String bases) {
      // The name alone decides the order, so that the bases of most reads need no hashing.
      long upperHalf = nameHash * 0x9E3779B97F4A7C15L & 0x7fffffff00000000L;
      if (nameHash != 0 && upperHalf <= limit) {
        keep(upperHalf | Integer.toUnsignedLong(bases.hashCode()));
      }
    }

    private synchronized void keep(long hash) {
      smallest.add(hash);
      if (smallest.size() > SIZE) {
        smallest.pollLast();
        limit = smallest.last();
      }
    }

    synchronized ReadSketch build() {
      long[] hashes = new long[smallest.size()];
      int size = 0;
      for (long hash : smallest) {
        hashes[size++] = hash;
      }
      return new ReadSketch(hashes);
    }
  }
}
