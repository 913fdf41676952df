package org.slipstream.msi.count;

import java.security.MessageDigest;
import java.util.Arrays;

/**
 * One histogram per locus, packed as variable-length numbers into about ten bytes each, so that a
 * baseline of a million loci fits in memory. It only grows; reading is thread-safe once it is full.
 */
public final class Histograms {
  private static final int PAYLOAD_BITS = 7;
  private static final int MORE = 1 << PAYLOAD_BITS;
  private static final int MOST_BYTES_PER_NUMBER = 5;

  private byte[] bytes = new byte[64];
  private int[] offsets = new int[16];
  private int size;

  public void add(LengthHistogram histogram) {
    if (size + 2 > offsets.length) {
      offsets = Arrays.copyOf(offsets, size + size / 2 + 2);
    }
    int at = offsets[size];
    int needed = at + MOST_BYTES_PER_NUMBER * (histogram.last() - histogram.first() + 2);
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, needed + needed / 2);
    }
    if (histogram.depth() > 0) {
      at = put(at, histogram.first());
      for (int length = histogram.first(); length <= histogram.last(); length++) {
        at = put(at, histogram.count(length));
      }
    }
    offsets[++size] = at;
  }

  private int put(int from, int number) {
    int at = from;
    int rest = number;
    for (; rest >= MORE; rest >>>= PAYLOAD_BITS) {
      bytes[at++] = (byte) (rest | MORE);
    }
    bytes[at] = (byte) rest;
    return at + 1;
  }

  /** Empty for a position outside the list, such as the -1 of a failed look-up. */
  public LengthHistogram get(int locus) {
    if (locus < 0 || locus >= size || offsets[locus] == offsets[locus + 1]) {
      return LengthHistogram.EMPTY;
    }
    int[] numbers = new int[offsets[locus + 1] - offsets[locus]];
    int count = 0;
    int shift = 0;
    for (int at = offsets[locus]; at < offsets[locus + 1]; at++) {
      numbers[count] |= (bytes[at] & MORE - 1) << shift;
      shift = bytes[at] < 0 ? shift + PAYLOAD_BITS : 0;
      count += bytes[at] < 0 ? 0 : 1;
    }
    return LengthHistogram.of(numbers[0], Arrays.copyOfRange(numbers, 1, count));
  }

  /** Gives back the room that growing set aside. */
  public Histograms trimmed() {
    bytes = Arrays.copyOf(bytes, offsets[size]);
    offsets = Arrays.copyOf(offsets, size + 1);
    return this;
  }

  void addTo(MessageDigest digest) {
    digest.update(bytes, 0, offsets[size]);
  }
}
