package org.slipstream.slide.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A JPEG 2000 stream, checked for what would keep JJ2000 from ever returning. It reads packet
 * headers a byte at a time, and takes the stream's end, or two 0xFF bytes, for endless one-bits.
 */
final class Jpeg2000Input extends ByteImageInput {
  private static final int START_AND_SIZE = 0xff4fff51;
  private static final short CODING_STYLE = (short) 0xff52;
  private static final short TILE_PART = (short) 0xff90;
  private static final short TILE_DATA = (short) 0xff93;
  private static final short END = (short) 0xffd9;
  private static final short MAIN_PACKED_HEADERS = (short) 0xff60;
  private static final short TILE_PACKED_HEADERS = (short) 0xff61;
  private static final short ONE_SAMPLE_A_PIXEL = 0x0101;
  private static final int MOST_TILES = 4096;
  private static final int MOST_LAYERS = 256;

  private long afterAllOnes = -1;

  /** Refuses a stream whose image does not fit a block of the given size. */
  Jpeg2000Input(byte[] stream, int width, int height, int channels) throws IOException {
    this(ByteBuffer.wrap(withoutBoxes(stream)), width, height, channels);
  }

  private Jpeg2000Input(ByteBuffer bytes, int width, int height, int channels) throws IOException {
    super(bytes.array());
    checkSize(bytes.slice(8, 34), width, height, channels);
    for (int channel = 0; channel < channels; channel++) {
      if (bytes.getShort(43 + 3 * channel) != ONE_SAMPLE_A_PIXEL) {
        throw new IOException(Jpeg2000Decoder.SUBSAMPLED);
      }
    }
    checkMarkers(bytes);
  }

  @Override
  public int read() {
    boolean followsAllOnes = streamPos == afterAllOnes;
    int next = super.read();
    if (next < 0 || next == 0xff && followsAllOnes) {
      // Unchecked, as JJ2000 prints the stack trace of an IOException.
      throw new IllegalStateException("a damaged packet header");
    }
    afterAllOnes = next == 0xff ? streamPos : -1;
    return next;
  }

  /** JJ2000 seeks over each code block, and allocates its stated length if that succeeds. */
  @Override
  public void seek(long position) throws IOException {
    if (position > length()) {
      throw new IllegalStateException("a code block past the stream's end");
    }
    super.seek(position);
  }

  /** The slide describes the colours, and JJ2000 would trust the lengths of a JP2 file's boxes. */
  private static byte[] withoutBoxes(byte[] stream) {
    ByteBuffer bytes = ByteBuffer.wrap(stream);
    int start = 0;
    while (bytes.getInt(start) != START_AND_SIZE) {
      start++;
    }
    return Arrays.copyOfRange(stream, start, stream.length);
  }

  private static void checkSize(ByteBuffer size, int width, int height, int channels)
      throws IOException {
    if (size.getShort(32) != channels) {
      throw new IOException("the JPEG 2000 image has " + size.getShort(32) + " channels");
    }
    long tiles = 1;
    for (int axis = 0; axis < 2; axis++) {
      long end = size.getInt(4 * axis);
      long extent = end - size.getInt(8 + 4 * axis);
      if (extent < 1 || extent > (axis == 0 ? width : height)) {
        throw new IOException("the JPEG 2000 image does not fit its tile");
      }
      tiles *= 1 + (end - size.getInt(24 + 4 * axis) - 1) / size.getInt(16 + 4 * axis);
    }
    if (tiles < 1 || tiles > MOST_TILES) {
      throw new IOException("the JPEG 2000 image is in " + tiles + " parts");
    }
  }

  /** JJ2000 reads packed headers from its own copy, where {@link #read()} cannot check them. */
  private static void checkMarkers(ByteBuffer bytes) throws IOException {
    int partEnd = bytes.limit();
    int at = 2;
    while (at < bytes.limit() - 1 && bytes.getShort(at) != END) {
      short marker = bytes.getShort(at);
      if (marker == MAIN_PACKED_HEADERS || marker == TILE_PACKED_HEADERS) {
        throw new IOException("JPEG 2000 with packed packet headers is not supported");
      }
      if (marker == CODING_STYLE && bytes.getChar(at + 6) > MOST_LAYERS) {
        throw new IOException("JPEG 2000 with over " + MOST_LAYERS + " layers is not supported");
      }
      if (marker == TILE_PART) {
        int length = bytes.getInt(at + 6);
        partEnd = length > 0 ? Math.addExact(at, length) : bytes.limit();
      }
      at = marker == TILE_DATA ? Math.max(at + 2, partEnd) : at + 2 + bytes.getChar(at + 2);
    }
  }
}
