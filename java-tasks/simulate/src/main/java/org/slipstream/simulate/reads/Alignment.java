package org.slipstream.simulate.reads;

import static htsjdk.samtools.CigarOperator.D;
import static htsjdk.samtools.CigarOperator.I;
import static htsjdk.samtools.CigarOperator.M;
import static htsjdk.samtools.CigarOperator.S;
import static org.slipstream.simulate.reads.Fragment.READ_LENGTH;

import htsjdk.samtools.Cigar;
import htsjdk.samtools.CigarElement;
import java.util.List;

/**
 * Where an aligner would put a read: with a left-aligned gap if it spans an altered repeat, and
 * soft-clipped if it has too little beyond the repeat to anchor one.
 *
 * @param start the first aligned reference base, from 0
 */
record Alignment(int start, Cigar cigar) {
  private static final Cigar WHOLE = cigarOf(new CigarElement(READ_LENGTH, M));

  static Alignment of(Fragment fragment, int readStart, Repeat repeat) {
    int gained = fragment.repeatEnd(repeat) - repeat.end();
    int before = repeat.start() - readStart;
    int after = readStart + READ_LENGTH - fragment.repeatEnd(repeat);
    if (gained == 0) {
      return new Alignment(readStart, WHOLE);
    }
    if (fragment.spans(readStart, repeat)) {
      return new Alignment(
          readStart,
          cigarOf(
              new CigarElement(before, M),
              new CigarElement(Math.abs(gained), gained > 0 ? I : D),
              new CigarElement(READ_LENGTH - before - Math.max(gained, 0), M)));
    }
    int shared = Math.min(repeat.end(), fragment.repeatEnd(repeat)) - repeat.start();
    int clipped = Math.max(0, READ_LENGTH - Math.max(before, after) - shared);
    if (clipped == 0) {
      return new Alignment(before >= after ? readStart : readStart - gained, WHOLE);
    }
    CigarElement match = new CigarElement(READ_LENGTH - clipped, M);
    CigarElement clip = new CigarElement(clipped, S);
    return before >= after
        ? new Alignment(readStart, cigarOf(match, clip))
        : new Alignment(readStart + clipped - gained, cigarOf(clip, match));
  }

  private static Cigar cigarOf(CigarElement... elements) {
    return new Cigar(List.of(elements));
  }

  int end() {
    return start + cigar.getReferenceLength();
  }
}
