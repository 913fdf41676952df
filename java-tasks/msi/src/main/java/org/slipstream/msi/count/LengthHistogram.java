package org.slipstream.msi.count;

import java.util.Arrays;
import java.util.List;

/** How many reads show each repeat length, counted in copies of the unit. Immutable. */
public final class LengthHistogram {
  /** Longer repeats are not counted. */
  public static final int LONGEST = 2000;

  public static final LengthHistogram EMPTY = new LengthHistogram(0, new int[0], 0);

  private final int first;
  private final int[] counts;
  private final int depth;

  private LengthHistogram(int first, int[] counts, int depth) {
    this.first = first;
    this.counts = counts;
    this.depth = depth;
  }

  /** From the counts of the lengths {@code first}, {@code first + 1} and so on. */
  public static LengthHistogram of(int first, int... counts) {
    int from = 0;
    int to = counts.length;
    while (from < to && counts[from] == 0) {
      from++;
    }
    while (from < to && counts[to - 1] == 0) {
      to--;
    }
    int depth = 0;
    for (int i = from; i < to; i++) {
      if (counts[i] < 0 || first < 0 || first > LONGEST - i) {
        throw new IllegalArgumentException("a length or count is out of range");
      }
      depth = Math.addExact(depth, counts[i]);
    }
    return depth == 0
        ? EMPTY
        : new LengthHistogram(first + from, Arrays.copyOfRange(counts, from, to), depth);
  }

  public static LengthHistogram sum(List<LengthHistogram> parts) {
    int first = LONGEST;
    int last = 0;
    for (LengthHistogram part : parts) {
      first = part.depth > 0 ? Math.min(first, part.first) : first;
      last = Math.max(last, part.last());
    }
    int[] counts = new int[Math.max(0, last - first + 1)];
    for (LengthHistogram part : parts) {
      for (int i = 0; i < part.counts.length; i++) {
        counts[part.first + i - first] += part.counts[i];
      }
    }
    return of(first, counts);
  }

  /** The shortest length seen. */
  public int first() {
    return first;
  }

  /** The longest length seen; less than {@link #first} without reads. */
  public int last() {
    return first + counts.length - 1;
  }

  public int depth() {
    return depth;
  }

  public int count(int length) {
    return length < first || length > last() ? 0 : counts[length - first];
  }

  /** The counts from {@link #first} to {@link #last}. */
  public int[] counts() {
    return counts.clone();
  }

  /** The reads from one length to another, both included. */
  public int between(int shortest, int longest) {
    int reads = 0;
    for (int length = Math.max(first, shortest); length <= Math.min(last(), longest); length++) {
      reads += counts[length - first];
    }
    return reads;
  }

  /** The commonest length; the longest of them on a tie, since stutter mostly shortens. */
  public int mode() {
    int best = 0;
    for (int i = 1; i < counts.length; i++) {
      best = counts[i] >= counts[best] ? i : best;
    }
    return first + best;
  }

  /** NaN without reads. */
  public double mean() {
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += (double) counts[i] * (first + i);
    }
    return sum / depth;
  }

  /** NaN without reads. */
  public double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      sum += counts[i] * (first + i - mean) * (first + i - mean);
    }
    return sum / depth;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LengthHistogram that
        && first == that.first
        && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return 31 * first + Arrays.hashCode(counts);
  }

  /** Lengths with their reads, as in {@code 11=4 12=90}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        text.append(text.isEmpty() ? "" : " ").append(first + i).append('=').append(counts[i]);
      }
    }
    return text.toString();
  }
}
