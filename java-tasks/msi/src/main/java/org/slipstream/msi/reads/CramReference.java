package org.slipstream.msi.reads;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Reference;

/**
 * Gives one thread the bases that a slice's reads are stored against: the slice's own, or those of
 * the user's FASTA once they match its checksum. Nothing is ever downloaded.
 */
final class CramReference {
  private static final int CHECKED_AT_ONCE = 1 << 20;
  private static final int READ_AHEAD = 1 << 14;

  private final Path cram;
  private final SamHeader header;
  private final Contigs contigs;
  private final LazyGenome genome;

  private @Nullable CramSlice unchecked;
  private boolean isEmbedded;
  private byte[] window = {};
  private int windowContig = -1;
  private int windowStart;

  CramReference(Path cram, SamHeader header, Contigs contigs, LazyGenome genome) {
    this.cram = cram;
    this.header = header;
    this.contigs = contigs;
    this.genome = genome;
  }

  void turnTo(CramSlice slice) {
    unchecked = slice;
    isEmbedded = false;
    windowContig = -1;
  }

  /** Beyond the contig's end, the bases are N. */
  void copy(int contig, int start, byte[] into, int at, int length) throws DamagedDataException {
    if (!holds(contig, start, length)) {
      load(contig, start, length);
    }
    int known = Math.max(0, Math.min(length, window.length - (start - windowStart)));
    System.arraycopy(window, Math.min(start - windowStart, window.length), into, at, known);
    Arrays.fill(into, at + known, at + length, (byte) 'N');
  }

  private boolean holds(int contig, int start, int length) {
    return contig == windowContig
        && start >= windowStart
        && length <= window.length - (start - windowStart);
  }

  private void load(int contig, int start, int length) throws DamagedDataException {
    CramSlice slice = unchecked;
    unchecked = null;
    if (slice != null && slice.embedded() != null) {
      isEmbedded = true;
      window = slice.embedded().unpack();
      windowContig = slice.contig();
      windowStart = slice.start();
    } else if (slice != null && slice.contig() >= 0) {
      check(slice);
    }
    if (contig < 0 || start < 0 || isEmbedded && (contig != windowContig || start < windowStart)) {
      throw new DamagedDataException("a read lies outside its slice's reference");
    }
    if (!isEmbedded && !holds(contig, start, length)) {
      // The next read may start before this part of the present one.
      read(contig, Math.max(0, start - READ_AHEAD / 8), (long) start + length + READ_AHEAD);
    }
  }

  private void check(CramSlice slice) {
    // Early writers left the last base out of the checksum.
    if (!Arrays.equals(slice.md5(), new byte[slice.md5().length])
        && !Arrays.equals(slice.md5(), md5(slice, slice.span()))
        && !Arrays.equals(slice.md5(), md5(slice, slice.span() - 1))) {
      throw wrongReference(requireGenome(slice.contig()), "their checksums differ");
    }
  }

  private byte[] md5(CramSlice slice, int span) {
    try {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      long end = Math.min((long) slice.start() + span, contigs.get(slice.contig()).length());
      for (long from = Math.max(0, slice.start()); from < end; from += CHECKED_AT_ONCE) {
        read(slice.contig(), (int) from, Math.min(end, from + CHECKED_AT_ONCE));
        digest.update(window);
      }
      return digest.digest();
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException(missing);
    }
  }

  private void read(int contig, int start, long end) {
    Reference reference = requireGenome(contig);
    int index = reference.contigs().indexOf(contigs.get(contig).name());
    if (index < 0) {
      throw wrongReference(reference, "it lacks contig " + contigs.get(contig).name());
    }
    window = reference.bases(index, start, end);
    windowContig = contig;
    windowStart = start;
  }

  private Reference requireGenome(int contig) {
    Reference reference = genome.get();
    if (reference == null) {
      String origin = SamHeader.field(header.lines("@SQ").get(contig), "UR");
      throw new InputException(
          cram,
          "is a CRAM file, which needs the reference genome that it was written with"
              + (origin.isEmpty() ? "" : " (" + origin + ")")
              + "; give it with --fasta");
    }
    return reference;
  }

  private InputException wrongReference(Reference reference, String evidence) {
    return new InputException(
        cram,
        "was written with another reference genome than " + reference.file() + ": " + evidence);
  }
}
