package org.slipstream.msi.reads;

import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a slice's records one after another (section 10 of the CRAM specification), and is a view
 * of the last. The flags that describe a read's mate are not restored.
 */
final class CramRecord implements AlignedRead {
  private static final int HAS_QUALITIES = 0x1;
  private static final int DETACHED = 0x2;
  private static final int MATE_FOLLOWS = 0x4;
  private static final int NO_BASES = 0x8;

  private final CramSchema schema;
  private final CramSlice slice;
  private final CramReference reference;
  private final EqualSigns equalSigns;
  private final CramAlignment alignment = new CramAlignment();

  /** Without names, a pair is known by its slice and the number of its first read there. */
  private final long sliceOffset;

  private final Map<Integer, Integer> firstOfPair = new HashMap<>();

  private int number = -1;
  private int flags;
  private int cramFlags;
  private int contig;
  private int start;
  private int readGroup;
  private int mappingQuality;
  private int namesBehind;
  private int nameLength;
  private int pair;
  private @Nullable String bases;

  CramRecord(
      CramSchema schema,
      CramSlice slice,
      long sliceOffset,
      CramReference reference,
      EqualSigns equalSigns) {
    this.schema = schema;
    this.slice = slice;
    this.sliceOffset = sliceOffset;
    this.reference = reference;
    this.equalSigns = equalSigns;
    contig = slice.contig();
    start = slice.start();
    schema.streams().forEach(CramInput::rewind);
  }

  /** False at the slice's end. */
  boolean next() throws DamagedDataException {
    if (number + 1 == slice.records()) {
      return false;
    }
    number++;
    bases = null;
    flags = schema.flags.readInt();
    cramFlags = schema.cramFlags.readInt();
    if (slice.contig() == CramContainer.SEVERAL_CONTIGS) {
      contig = schema.contig.readInt();
    }
    int length = schema.readLength.readInt();
    start = schema.position.readInt() + (schema.positionsAreDeltas ? start : -1);
    if (contig < -1 || contig >= equalSigns.contigs().size() || contig >= 0 && start < -1) {
      throw new DamagedDataException("a record's place is out of range");
    }
    readGroup = schema.readGroup.readInt();
    readNameAndMate();
    schema.skipTags();
    alignment.begin(start, length);
    mappingQuality = 0;
    if (!has(UNMAPPED)) {
      alignment.readFeatures(schema);
      mappingQuality = schema.mappingQuality.readInt();
    } else if ((cramFlags & NO_BASES) == 0) {
      alignment.readUnaligned(schema);
    }
    if ((cramFlags & HAS_QUALITIES) != 0) {
      schema.quality.skipBytes(length);
    }
    return true;
  }

  private void readNameAndMate() throws DamagedDataException {
    if (schema.keepsNames) {
      passName();
    } else {
      pair = Objects.requireNonNullElse(firstOfPair.remove(number), number);
    }
    if ((cramFlags & DETACHED) != 0) {
      schema.mateFlags.readInt();
      if (!schema.keepsNames) {
        passName();
      }
      schema.mateContig.readInt();
      schema.matePosition.readInt();
      schema.templateLength.readInt();
    } else if ((cramFlags & MATE_FOLLOWS) != 0) {
      int mate = number + 1 + schema.recordsToMate.readInt();
      if (!schema.keepsNames) {
        firstOfPair.put(mate, pair);
      }
    }
  }

  private void passName() throws DamagedDataException {
    namesBehind++;
    if (!schema.namesCanWait) {
      catchUpOnNames();
    }
  }

  private void catchUpOnNames() throws DamagedDataException {
    for (; namesBehind > 0; namesBehind--) {
      nameLength = schema.name.readArray();
    }
  }

  @Override
  public long nameHash() {
    if (!schema.keepsNames && (cramFlags & DETACHED) == 0) {
      return sliceOffset * 0x9E3779B97F4A7C15L + pair | 1L << 62;
    }
    try {
      catchUpOnNames();
    } catch (DamagedDataException problem) {
      throw new UncheckedIOException(problem);
    }
    return Bytes.hashName(schema.name.array(), schema.name.arrayStart(), nameLength);
  }

  @Override
  public String bases() {
    if (bases == null) {
      try {
        String stored =
            (cramFlags & NO_BASES) != 0 ? "" : alignment.bases(schema, reference, contig);
        bases = equalSigns.restore(stored, contig, this);
      } catch (DamagedDataException problem) {
        throw new UncheckedIOException(problem);
      }
    }
    return bases;
  }

  int contig() {
    return contig;
  }

  /** The position of its {@code @RG} line among the header's, or -1. */
  int readGroup() {
    return readGroup;
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int end() {
    return Math.max(start + 1, alignment.end());
  }

  @Override
  public int flags() {
    return flags;
  }

  @Override
  public int mappingQuality() {
    return mappingQuality;
  }

  @Override
  public int cigarSize() {
    return alignment.cigarSize();
  }

  @Override
  public int cigarOperator(int element) {
    return alignment.cigarOperator(element);
  }

  @Override
  public int cigarLength(int element) {
    return alignment.cigarLength(element);
  }
}
