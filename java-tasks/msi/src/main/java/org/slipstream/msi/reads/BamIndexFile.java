package org.slipstream.msi.reads;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slipstream.core.io.InputFiles;

/** A BAI or CSI file, reduced to a {@link PositionIndex} and the offsets that bound its reads. */
final class BamIndexFile {
  private static final int BAI_MAGIC = 'B' | 'A' << 8 | 'I' << 16 | 1 << 24;
  private static final int CSI_MAGIC = 'C' | 'S' << 8 | 'I' << 16 | 1 << 24;
  private static final int LARGEST_INDEX = 1 << 28;

  private final ByteBuffer in;
  private final PositionIndex index;
  private int windowShift = 14;
  private int depth = 5;
  private long firstOffset = Long.MAX_VALUE;
  private long endOffset;

  private BamIndexFile(ByteBuffer in, int contigs) {
    this.in = in;
    this.index = new PositionIndex(contigs);
  }

  /** Empty if the file is damaged or describes another number of contigs. */
  static Optional<BamIndexFile> read(Path file, int contigs) {
    try (InputStream stream = InputFiles.open(file)) {
      ByteBuffer in = ByteBuffer.wrap(stream.readNBytes(LARGEST_INDEX));
      BamIndexFile parsed = new BamIndexFile(in.order(ByteOrder.LITTLE_ENDIAN), contigs);
      parsed.parse(contigs);
      return Optional.of(parsed);
    } catch (IOException | BufferUnderflowException damaged) {
      return Optional.empty();
    }
  }

  PositionIndex index() {
    return index;
  }

  boolean hasReads() {
    return endOffset > 0;
  }

  /** Where the index takes the first placed read to begin. */
  long firstOffset() {
    return firstOffset;
  }

  /** Where the index takes the last placed read to end. */
  long endOffset() {
    return endOffset;
  }

  private void parse(int contigs) throws DamagedDataException {
    int magic = in.getInt();
    require(magic == BAI_MAGIC || magic == CSI_MAGIC);
    boolean isCsi = magic == CSI_MAGIC;
    if (isCsi) {
      windowShift = in.getInt();
      depth = in.getInt();
      require(windowShift > 0 && windowShift <= 31 && depth >= 0 && depth <= 9);
      int auxiliary = count();
      in.position(in.position() + auxiliary);
    }
    require(in.getInt() == contigs);
    for (int contig = 0; contig < contigs; contig++) {
      parseBins(contig, isCsi);
      if (!isCsi) {
        parseWindows(contig);
      }
    }
  }

  private void parseWindows(int contig) throws DamagedDataException {
    int windows = count();
    for (int window = 0; window < windows; window++) {
      long offset = in.getLong();
      require(offset >= 0 && offset < endOffset);
      index.add(contig, clamp((long) window << windowShift), offset);
    }
    index.extend(contig, (long) windows << windowShift);
  }

  private void parseBins(int contig, boolean isCsi) throws DamagedDataException {
    Map<Integer, Long> offsetsByStart = new TreeMap<>();
    long first = Long.MAX_VALUE;
    for (int bins = count(); bins > 0; bins--) {
      int bin = in.getInt();
      long firstOverlap = isCsi ? in.getLong() : 0;
      // The bin after the last one holds statistics instead of offsets.
      boolean holdsReads = bin >= 0 && bin < firstBin(depth + 1);
      for (int chunks = count(); chunks > 0; chunks--) {
        long begin = in.getLong();
        long end = in.getLong();
        if (holdsReads) {
          require(begin > 0 && end >= begin);
          first = Math.min(first, begin);
          endOffset = Math.max(endOffset, end);
        }
      }
      if (holdsReads) {
        int level = levelOf(bin);
        int shift = windowShift + 3 * (depth - level);
        long start = (long) (bin - firstBin(level)) << shift;
        index.extend(contig, start + (1L << shift));
        if (isCsi) {
          offsetsByStart.merge(clamp(start), firstOverlap, Math::max);
        }
      }
    }
    if (first != Long.MAX_VALUE) {
      firstOffset = Math.min(firstOffset, first);
      index.add(contig, 0, first);
      offsetsByStart.forEach((start, offset) -> index.add(contig, start, offset));
    }
  }

  private static int firstBin(int level) {
    return ((1 << 3 * level) - 1) / 7;
  }

  private static int levelOf(int bin) {
    int level = 0;
    while (bin >= firstBin(level + 1)) {
      level++;
    }
    return level;
  }

  private static int clamp(long position) {
    return (int) Math.min(position, Integer.MAX_VALUE);
  }

  private int count() throws DamagedDataException {
    int count = in.getInt();
    require(count >= 0 && count <= in.remaining());
    return count;
  }

  private static void require(boolean condition) throws DamagedDataException {
    if (!condition) {
      throw new DamagedDataException("not a valid index");
    }
  }
}
