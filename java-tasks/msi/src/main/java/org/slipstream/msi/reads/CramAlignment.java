package org.slipstream.msi.reads;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A CRAM record's CIGAR and bases, from its list of differences to the reference (section 10.6 of
 * the specification). The reference is looked at only if the bases are asked for.
 */
final class CramAlignment {
  private static final int LONGEST_READ = 1 << 26;
  private static final int LONGEST_WITHOUT_LENGTH = 1 << 20;

  /** A base can have a clip or gap before it, a substitution and a quality. */
  private static final int MOST_FEATURES_PER_BASE = 8;

  private final Numbers cigar = new Numbers();

  /** The stretches that come from the reference: place in the read, place there, and length. */
  private final Numbers copies = new Numbers();

  /** The changes to those: place in the read, and code. */
  private final Numbers substitutions = new Numbers();

  private byte[] letters = new byte[512];
  private int length;
  private int room;
  private int inRead;
  private int inGenome;

  /** A growing list without an object for each number. */
  private static final class Numbers {
    int[] values = new int[32];
    int size;

    void add(int value) {
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size);
      }
      values[size++] = value;
    }
  }

  void begin(int start, int readLength) throws DamagedDataException {
    require(readLength >= 0 && readLength <= LONGEST_READ);
    length = readLength;
    inRead = 0;
    inGenome = start;
    cigar.size = 0;
    copies.size = 0;
    substitutions.size = 0;
    if (letters.length < length) {
      letters = new byte[length];
    }
  }

  void readUnaligned(CramSchema schema) throws DamagedDataException {
    schema.base.readBytes(length);
    System.arraycopy(schema.base.array(), schema.base.arrayStart(), letters, 0, length);
  }

  void readFeatures(CramSchema schema) throws DamagedDataException {
    // htsjdk gives a read without bases no length, but keeps its features.
    room = length == 0 ? LONGEST_WITHOUT_LENGTH : length;
    int features = schema.featureCount.readInt();
    require(features >= 0 && features / MOST_FEATURES_PER_BASE <= room);
    for (int at = -1; features > 0; features--) {
      int code = schema.featureCode.readByte();
      at += schema.featurePosition.readInt();
      if (code == 'X') {
        require(at >= inRead && at < room);
        substitutions.add(at);
        substitutions.add(schema.substitution.readByte());
      } else {
        readFeature(schema, code, at);
      }
    }
    matchUpTo(Math.max(length, inRead));
  }

  private void readFeature(CramSchema schema, int code, int at) throws DamagedDataException {
    if (code != 'Q' && code != 'q') {
      matchUpTo(at);
    }
    switch (code) {
      case 'D' -> append(Cigars.DELETION, schema.deletion.readInt());
      case 'N' -> append(Cigars.SKIP, schema.skip.readInt());
      case 'H' -> append(Cigars.HARD_CLIP, schema.hardClip.readInt());
      case 'P' -> append(Cigars.PADDING, schema.padding.readInt());
      case 'I' -> spell(Cigars.INSERTION, schema.insertion, schema.insertion.readArray());
      case 'S' -> spell(Cigars.SOFT_CLIP, schema.softClip, schema.softClip.readArray());
      case 'b' -> spell(Cigars.MATCH, schema.bases, schema.bases.readArray());
      case 'i' -> {
        schema.base.readBytes(1);
        spell(Cigars.INSERTION, schema.base, 1);
      }
      case 'B' -> {
        schema.base.readBytes(1);
        spell(Cigars.MATCH, schema.base, 1);
        schema.quality.readByte();
      }
      case 'Q' -> schema.quality.readByte();
      case 'q' -> schema.qualities.readArray();
      default -> require(false);
    }
  }

  private void matchUpTo(int at) throws DamagedDataException {
    require(at >= inRead && at <= room);
    if (at > inRead) {
      copies.add(inRead);
      copies.add(inGenome);
      copies.add(at - inRead);
      append(Cigars.MATCH, at - inRead);
    }
  }

  private void spell(int operator, CramSeries source, int count) throws DamagedDataException {
    require(count <= room - inRead);
    if (length > 0) {
      System.arraycopy(source.array(), source.arrayStart(), letters, inRead, count);
    }
    append(operator, count);
  }

  private void append(int operator, int count) throws DamagedDataException {
    require(count >= 0 && (long) inGenome + count < Integer.MAX_VALUE);
    inRead += Cigars.consumesRead(operator) ? count : 0;
    inGenome += Cigars.consumesReference(operator) ? count : 0;
    if (cigar.size > 0 && cigar.values[cigar.size - 2] == operator) {
      cigar.values[cigar.size - 1] += count;
    } else if (count > 0) {
      cigar.add(operator);
      cigar.add(count);
    }
  }

  private static void require(boolean condition) throws DamagedDataException {
    if (!condition) {
      throw new DamagedDataException("a record's alignment is malformed");
    }
  }

  /** The position after the last aligned one. */
  int end() {
    return inGenome;
  }

  int cigarSize() {
    return cigar.size / 2;
  }

  int cigarOperator(int element) {
    return cigar.values[2 * element];
  }

  int cigarLength(int element) {
    return cigar.values[2 * element + 1];
  }

  String bases(CramSchema schema, CramReference reference, int contig) throws DamagedDataException {
    if (length == 0) {
      return "";
    }
    for (int i = 0; i < copies.size; i += 3) {
      reference.copy(contig, copies.values[i + 1], letters, copies.values[i], copies.values[i + 2]);
    }
    for (int i = 0; i < substitutions.size; i += 2) {
      int at = substitutions.values[i];
      letters[at] = schema.substitute(letters[at], substitutions.values[i + 1]);
    }
    return new String(letters, 0, length, StandardCharsets.ISO_8859_1);
  }
}
