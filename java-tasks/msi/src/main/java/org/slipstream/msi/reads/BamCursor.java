package org.slipstream.msi.reads;

import java.io.IOException;
import java.nio.channels.FileChannel;

/** Steps through a BAM file's records without copying them. */
final class BamCursor implements ReadSource.Cursor {
  private static final int LARGEST_RECORD = 1 << 27;

  private final BgzfReader in;
  private final int contigCount;
  private final BamRecord record;
  private int contig;

  BamCursor(FileChannel channel, EqualSigns equalSigns) {
    this.in = new BgzfReader(channel);
    this.contigCount = equalSigns.contigs().size();
    this.record = new BamRecord(equalSigns);
  }

  @Override
  public void seek(long offset) throws IOException {
    in.seek(offset);
  }

  @Override
  public boolean next() throws IOException {
    if (!in.request(Integer.BYTES)) {
      return false;
    }
    int length = in.readInt();
    if (length < BamRecord.FIXED_BYTES || length > LARGEST_RECORD) {
      throw malformed();
    }
    in.require(length);
    int at = in.take(length);
    contig = Bytes.int32(in.data(), at);
    if (contig < -1 || contig >= contigCount || !record.wrap(in.data(), at, length)) {
      throw malformed();
    }
    return true;
  }

  private DamagedDataException malformed() {
    return new DamagedDataException(
        "a malformed record near byte " + (in.offset() >>> BgzfReader.ADDRESS_SHIFT));
  }

  /** The virtual offset of the next record. */
  @Override
  public long offset() {
    return in.offset();
  }

  @Override
  public int contig() {
    return contig;
  }

  @Override
  public AlignedRead read() {
    return record;
  }

  @Override
  public String readGroup() {
    return record.readGroup();
  }

  @Override
  public void close() {
    in.close();
  }
}
