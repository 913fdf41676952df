package org.slipstream.msi.loci;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.slipstream.core.work.Workers;

/**
 * Finds microsatellites in a sequence by MSIsensor's rule: from the left, the shortest unit with
 * enough copies wins, and the search resumes after its last copy.
 *
 * <p>Trying every unit at every base is slow, so a first pass marks the few places where a repeat
 * could start. A unit of length u with n copies makes (n - 1) u bases in a row equal to those u
 * further on. Such a run must cover a whole probe of 4 or 8 bases if probes are close enough
 * together, and a probe is one comparison.
 */
final class RepeatFinder {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Clears the bit that tells lower case from upper. */
  private static final int UPPER = 0xdf;

  private static final long UPPER_EIGHT = 0xdfdfdfdfdfdfdfdfL;
  private static final int SLICE = 1 << 18;
  private static final int SHORTEST_RUN_FOR_WIDE_PROBES = 12;

  private final ScanSettings settings;
  private final byte[] bases;
  private final int length;

  /** The first {@code length} bases are searched; case is ignored. */
  RepeatFinder(ScanSettings settings, byte[] bases, int length) {
    this.settings = settings;
    this.bases = bases;
    this.length = length;
  }

  /** Passes on the repeats with whole flanks, their starts moved by {@code offset}. */
  void find(String contig, int offset, int threads, Consumer<Locus> action) {
    BitSet[] slices = new BitSet[length / SLICE + 1];
    Workers.run(
        slices.length,
        threads,
        slice ->
            slices[slice] =
                candidates(slice * SLICE, (int) Math.min(length, (slice + 1L) * SLICE)));
    int resume = 0;
    for (int slice = 0; slice < slices.length; slice++) {
      int first = slice * SLICE;
      int at = slices[slice].nextSetBit(Math.max(0, resume - first));
      while (at >= 0) {
        resume = reportAt(first + at, contig, offset, action);
        at = slices[slice].nextSetBit(resume - first);
      }
    }
  }

  /** Holds at least every place in the range where a repeat starts, counted from the range's. */
  private BitSet candidates(int from, int to) {
    BitSet candidates = new BitSet(to - from);
    for (int unit = 1; unit <= settings.maxUnit(); unit++) {
      markRuns(unit, from, to, candidates);
    }
    return candidates;
  }

  private void markRuns(int unit, int from, int to, BitSet candidates) {
    int run = (settings.minCopies(unit) - 1) * unit;
    int probe = run >= SHORTEST_RUN_FOR_WIDE_PROBES ? Long.BYTES : Math.min(Integer.BYTES, run);
    long mask = UPPER_EIGHT >>> (Long.SIZE - Byte.SIZE * probe);
    int step = run - probe + 1;
    int lastProbe = (int) Math.min((long) to + step, length - unit - Long.BYTES);
    int at = nextMatch(from, lastProbe, step, unit, mask);
    while (at <= lastProbe) {
      at = nextMatch(markRunAt(at, unit, from, to, candidates) + 1, lastProbe, step, unit, mask);
    }
    // Too near the end for a probe.
    int tail = Math.max(from, length - unit - Long.BYTES - run);
    if (tail < to) {
      candidates.set(tail - from, to - from);
    }
  }

  private int nextMatch(int from, int last, int step, int unit, long mask) {
    int at = from;
    while (at <= last
        && (((long) LONGS.get(bases, at) ^ (long) LONGS.get(bases, at + unit)) & mask) != 0) {
      at += step;
    }
    return at;
  }

  /** Marks the starts that the run through {@code at} allows, and returns the run's end. */
  private int markRunAt(int at, int unit, int from, int to, BitSet candidates) {
    int run = (settings.minCopies(unit) - 1) * unit;
    int start = at;
    while (start > from && isRepeated(start - 1, unit)) {
      start--;
    }
    int limit = (int) Math.min((long) to + run, length - unit);
    int end = at;
    while (end < limit && isRepeated(end, unit)) {
      end++;
    }
    int lastStart = Math.min(end - run, to - 1);
    // Gaps in an assembly are runs of millions of Ns.
    if (start <= lastStart && isBase(bases[start])) {
      candidates.set(start - from, lastStart + 1 - from);
    }
    return end;
  }

  private boolean isRepeated(int at, int unit) {
    return ((bases[at] ^ bases[at + unit]) & UPPER) == 0;
  }

  /** Returns where the search goes on. */
  private int reportAt(int start, String contig, int offset, Consumer<Locus> action) {
    for (int unit = 1; unit <= settings.maxUnit() && start + unit <= length; unit++) {
      if (!isBase(bases[start + unit - 1])) {
        break;
      }
      int matched = start;
      while (matched + unit < length && isRepeated(matched, unit)) {
        matched++;
      }
      int copies = (matched - start) / unit + 1;
      if (copies >= settings.minCopies(unit)) {
        int end = start + copies * unit;
        int flank = settings.flank();
        if (start >= flank
            && end < length - flank
            && areBases(start - flank, start)
            && areBases(end, end + flank)) {
          action.accept(
              new Locus(
                  contig,
                  offset + start,
                  text(start, start + unit),
                  copies,
                  text(start - flank, start),
                  text(end, end + flank)));
        }
        return end;
      }
    }
    return start + 1;
  }

  private boolean areBases(int from, int to) {
    for (int i = from; i < to; i++) {
      if (!isBase(bases[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBase(byte letter) {
    int upper = letter & UPPER;
    return upper == 'A' | upper == 'C' | upper == 'G' | upper == 'T';
  }

  private String text(int from, int to) {
    byte[] letters = Arrays.copyOfRange(bases, from, to);
    for (int i = 0; i < letters.length; i++) {
      letters[i] &= (byte) UPPER;
    }
    return new String(letters, StandardCharsets.ISO_8859_1);
  }
}
