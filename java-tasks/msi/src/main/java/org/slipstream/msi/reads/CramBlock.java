package org.slipstream.msi.reads;

/** A block of a CRAM file, whose checksum has been verified and whose content is still packed. */
final class CramBlock {
  static final int FILE_HEADER = 0;
  static final int COMPRESSION_HEADER = 1;
  static final int SLICE_HEADER = 2;
  static final int CORE = 5;

  final int type;
  final int id;

  private final CramCodecs codecs;
  private final int method;
  private final byte[] bytes;
  private final int from;
  private final int length;
  private final int unpackedLength;

  CramBlock(CramInput in, boolean hasChecksum, CramCodecs codecs) throws DamagedDataException {
    this.codecs = codecs;
    int start = in.position();
    method = in.uint8();
    type = in.uint8();
    id = in.itf8();
    length = in.itf8();
    unpackedLength = in.itf8();
    from = in.take(length);
    bytes = in.data();
    if (hasChecksum) {
      in.requireChecksum(start);
    }
  }

  byte[] unpack() throws DamagedDataException {
    return codecs.unpack(method, bytes, from, length, unpackedLength);
  }

  /** The content of a block that must be of one type. */
  CramInput open(int expectedType) throws DamagedDataException {
    if (type != expectedType) {
      throw new DamagedDataException("a block is out of place");
    }
    byte[] content = unpack();
    return new CramInput(content, 0, content.length);
  }
}
