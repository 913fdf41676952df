package org.slipstream.msi.reads;

import htsjdk.samtools.cram.compression.ExternalCompressor;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.block.BlockCompressionMethod;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks one thread's CRAM blocks: gzip and names here, the other methods with htsjdk. */
final class CramCodecs implements AutoCloseable {
  static final int RANS_NX16 = 5;
  static final int ARITHMETIC = 6;

  private static final int NAMES = 8;
  private static final int RAW = 0;
  private static final int GZIP = 1;
  private static final int PLAIN_GZIP_MAGIC = 0x00088b1f;
  private static final int GZIP_HEADER = 10;
  private static final int GZIP_FOOTER = 8;
  private static final long MOST_DEFLATION = 1032;

  private @Nullable BlockInflater inflater;
  private @Nullable CompressorCache compressors;

  byte[] unpack(int method, byte[] bytes, int from, int length, int size)
      throws DamagedDataException {
    if (size == 0) {
      return new byte[0];
    }
    byte[] content;
    try {
      content =
          switch (method) {
            case RAW -> Arrays.copyOfRange(bytes, from, from + length);
            case GZIP -> gunzip(bytes, from, length, size);
            case NAMES -> CramNames.unpack(ByteBuffer.wrap(bytes, from, length), size, this);
            default -> withHtsjdk(method, bytes, from, length);
          };
    } catch (IOException | RuntimeException problem) {
      // The decoders report a fault as some unchecked exception.
      throw new DamagedDataException("a block cannot be unpacked (" + problem + ")");
    }
    if (content.length != size) {
      throw new DamagedDataException("a block is not of the size that it states");
    }
    return content;
  }

  byte[] withHtsjdk(int method, byte[] bytes, int from, int length) {
    if (compressors == null) {
      compressors = new CompressorCache();
    }
    return compressors
        .getCompressorForMethod(
            BlockCompressionMethod.byId(method), ExternalCompressor.NO_COMPRESSION_ARG)
        .uncompress(Arrays.copyOfRange(bytes, from, from + length));
  }

  private byte[] gunzip(byte[] bytes, int from, int length, int size) throws IOException {
    int deflated = length - GZIP_HEADER - GZIP_FOOTER;
    if (size <= MOST_DEFLATION * deflated && Bytes.int32(bytes, from) == PLAIN_GZIP_MAGIC) {
      if (inflater == null) {
        inflater = BlockInflater.create();
      }
      byte[] content = new byte[size];
      CRC32 checksum = new CRC32();
      if (inflater.inflate(bytes, from + GZIP_HEADER, deflated, content, 0, size)) {
        checksum.update(content);
        if ((int) checksum.getValue() == Bytes.int32(bytes, from + length - GZIP_FOOTER)) {
          return content;
        }
      }
    }
    // Optional header fields, several members, or damage.
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes, from, length))) {
      return in.readAllBytes();
    }
  }

  @Override
  public void close() {
    if (inflater != null) {
      inflater.close();
    }
  }
}
