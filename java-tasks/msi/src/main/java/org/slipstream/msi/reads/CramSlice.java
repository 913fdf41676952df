package org.slipstream.msi.reads;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A slice of a container. Making one points the schema's streams at its blocks.
 *
 * @param contig -1 for unplaced reads, or {@link CramContainer#SEVERAL_CONTIGS}
 * @param start 0-based
 * @param embedded the stretch of the reference from {@code start} on, if the slice carries it
 * @param md5 of that stretch; zeros if it is not stated
 */
record CramSlice(
    int contig, int start, int span, int records, @Nullable CramBlock embedded, byte[] md5) {
  private static final int MD5_BYTES = 16;
  private static final int MOST_RECORDS = 1 << 24;

  static CramSlice read(CramInput in, CramSchema schema, boolean hasChecksums, CramCodecs codecs)
      throws DamagedDataException {
    CramInput header = new CramBlock(in, hasChecksums, codecs).open(CramBlock.SLICE_HEADER);
    int contig = header.itf8();
    int start = header.itf8() - 1;
    int span = header.itf8();
    int records = header.itf8();
    header.skipLtf8(); // the records before it
    int blocks = header.itf8();
    header.itf8s(); // their IDs
    int embeddedId = header.itf8();
    int md5At = header.take(MD5_BYTES);
    if (records < 0 || records > MOST_RECORDS || contig >= 0 && (start < -1 || span < 0)) {
      throw new DamagedDataException("a slice's header is out of range");
    }
    schema.streams().forEach(stream -> stream.assign(null));
    CramBlock embedded = null;
    for (int i = 0; i < blocks; i++) {
      CramBlock block = new CramBlock(in, hasChecksums, codecs);
      boolean isCore = block.type == CramBlock.CORE;
      schema.stream(isCore ? CramSeries.CORE : block.id).assign(block);
      embedded = !isCore && embeddedId >= 0 && block.id == embeddedId ? block : embedded;
    }
    byte[] md5 = Arrays.copyOfRange(header.data(), md5At, md5At + MD5_BYTES);
    return new CramSlice(contig, start, span, records, embedded, md5);
  }
}
