package org.slipstream.msi.reads;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import org.slipstream.core.InputException;

/** Makes a CRAM file's {@link PositionIndex}, from its CRAI file or from its containers. */
final class CramIndex {
  private static final int LARGEST_INDEX = 1 << 27;
  private static final int COLUMNS = 6;

  private final CramSource source;
  private final PositionIndex index;
  private final SortOrder order;

  private CramIndex(CramSource source) {
    this.source = source;
    index = new PositionIndex(source.contigs().size());
    order = source.newSortOrder();
  }

  /** Reads every container's heading, which in a genome takes some 100,000 seeks. */
  static PositionIndex build(CramSource source, long firstAddress) throws IOException {
    CramIndex built = new CramIndex(source);
    try (CramCursor cursor = source.newCursor()) {
      for (long address = firstAddress; address < source.size(); ) {
        CramContainer container = source.containerAt(address);
        long offset = CramCursor.offsetOf(address, 0);
        if (container.contig == CramContainer.SEVERAL_CONTIGS) {
          cursor.seek(offset);
          for (int left = container.records; left > 0 && cursor.next(); left--) {
            built.add(cursor.contig(), cursor.read().start(), cursor.read().end(), offset);
          }
        } else if (container.records > 0) {
          built.add(
              container.contig,
              container.start - 1,
              (long) container.start + container.span,
              offset);
        }
        address = container.end();
      }
    }
    return built.index;
  }

  private void add(int contig, int start, long end, long offset) throws DamagedDataException {
    if (contig < -1 || contig >= source.contigs().size()) {
      throw new DamagedDataException("a container is on no contig of its header");
    }
    order.check(contig, start);
    if (contig >= 0) {
      index.add(contig, index.end(contig), offset);
      index.extend(contig, Math.max(1, end));
    }
  }

  /** Empty if the file is damaged, or is not the index of this very CRAM file. */
  static Optional<PositionIndex> read(Path file, CramSource source, long firstAddress) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw)) {
      CramIndex parsed = new CramIndex(source);
      boolean fits = parsed.parse(numbers(in.readNBytes(LARGEST_INDEX)), firstAddress);
      return fits ? Optional.of(parsed.index) : Optional.empty();
    } catch (IOException | InputException damagedOrUnsorted) {
      return Optional.empty();
    }
  }

  /** A row has a contig, start and span, a container's address, and a slice's place and size. */
  private boolean parse(long[] cells, long firstAddress) throws IOException {
    if (cells.length % COLUMNS != 0 || cells.length > 0 && cells[3] != firstAddress) {
      return false;
    }
    long address = -1;
    int slice = 0;
    for (int row = 0; row < cells.length; row += COLUMNS) {
      if (cells[row + 3] < Math.max(address, firstAddress)) {
        return false;
      } else if (cells[row + 3] > address) {
        slice = 0;
      } else if (cells[row + 4] != cells[row + 4 - COLUMNS]) {
        slice++;
      }
      address = cells[row + 3];
      long start = cells[row + 1];
      add(
          (int) cells[row],
          (int) start - 1,
          start + cells[row + 2],
          CramCursor.offsetOf(address, slice));
    }
    // Any change to the reads moves the last container.
    long end = address < 0 ? firstAddress : source.containerAt(address).end();
    CramContainer next = source.containerAt(end);
    while (next.isEndMarker() && next.end() < source.size()) {
      next = source.containerAt(next.end());
    }
    return next.contig == -1;
  }

  private static long[] numbers(byte[] text) throws DamagedDataException {
    LongStream.Builder numbers = LongStream.builder();
    for (int at = 0; at < text.length; at++) {
      int sign = text[at] == '-' ? -1 : 1;
      at += sign < 0 ? 1 : 0;
      int from = at;
      long number = 0;
      for (; at < text.length && text[at] >= '0' && text[at] <= '9'; at++) {
        number = 10 * number + text[at] - '0';
      }
      if (at == from) {
        throw new DamagedDataException("not a valid index");
      }
      numbers.add(sign * number);
    }
    return numbers.build().toArray();
  }
}
