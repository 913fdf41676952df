package org.slipstream.msi.reads;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a CRAM file's records, a slice at a time. An offset is a container's address,
 * shifted by 8 bits, plus the number of a slice in it.
 */
final class CramCursor implements ReadSource.Cursor {
  static final int ADDRESS_SHIFT = 8;

  private static final int LAST_NUMBERED_SLICE = (1 << ADDRESS_SHIFT) - 1;

  private final CramSource source;
  private final CramReference reference;
  private final EqualSigns equalSigns;
  private final CramCodecs codecs = new CramCodecs();
  private byte[] spare = {};
  private @Nullable CramContainer container;
  private @Nullable CramSchema schema;
  private @Nullable CramRecord record;
  private int nextSlice;

  CramCursor(CramSource source, CramReference reference, EqualSigns equalSigns) {
    this.source = source;
    this.reference = reference;
    this.equalSigns = equalSigns;
  }

  static long offsetOf(long address, int slice) {
    return address << ADDRESS_SHIFT | Math.min(slice, LAST_NUMBERED_SLICE);
  }

  @Override
  public void seek(long offset) throws IOException {
    enter(offset >>> ADDRESS_SHIFT);
    nextSlice = (int) offset & LAST_NUMBERED_SLICE;
  }

  private CramContainer enter(long address) throws IOException {
    if (container == null || container.address != address) {
      container = source.containerAt(address);
      schema = null;
    }
    nextSlice = 0;
    record = null;
    return container;
  }

  @Override
  public boolean next() throws IOException {
    while (record == null || !record.next()) {
      if (!loadSlice()) {
        return false;
      }
    }
    return true;
  }

  private boolean loadSlice() throws IOException {
    CramContainer current = Objects.requireNonNull(container);
    while (nextSlice >= current.sliceCount()) {
      if (current.end() == source.size()) {
        return false;
      }
      current = enter(current.end());
    }
    if (schema == null) {
      CramBlock header = new CramBlock(current.readHeader(), source.hasChecksums(), codecs);
      schema = new CramSchema(header.open(CramBlock.COMPRESSION_HEADER));
    }
    CramInput bytes = current.readSlice(nextSlice++, spare);
    spare = bytes.data();
    CramSlice slice = CramSlice.read(bytes, schema, source.hasChecksums(), codecs);
    reference.turnTo(slice);
    // Writers store differences of positions only for sorted reads. No index vouches for others.
    if (!schema.positionsAreDeltas || slice.contig() == CramContainer.SEVERAL_CONTIGS) {
      SortOrder order = source.newSortOrder();
      CramRecord each = new CramRecord(schema, slice, offset(), reference, equalSigns);
      while (each.next()) {
        order.check(each.contig(), each.start());
      }
    }
    record = new CramRecord(schema, slice, offset(), reference, equalSigns);
    return true;
  }

  @Override
  public long offset() {
    return offsetOf(Objects.requireNonNull(container).address, Math.max(0, nextSlice - 1));
  }

  @Override
  public int contig() {
    return read().contig();
  }

  @Override
  public CramRecord read() {
    return Objects.requireNonNull(record);
  }

  @Override
  public String readGroup() {
    return source.readGroupId(read().readGroup());
  }

  @Override
  public void close() {
    codecs.close();
  }
}
