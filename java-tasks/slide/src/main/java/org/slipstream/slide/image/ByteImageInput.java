package org.slipstream.slide.image;

import javax.imageio.stream.ImageInputStreamImpl;

/** Lets ImageIO read an array without caching it a second time. */
class ByteImageInput extends ImageInputStreamImpl {
  private final byte[] bytes;

  ByteImageInput(byte[] bytes) {
    this.bytes = bytes;
  }

  @Override
  public int read() {
    bitOffset = 0;
    return streamPos < bytes.length ? bytes[(int) streamPos++] & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int wanted) {
    bitOffset = 0;
    if (streamPos >= bytes.length) {
      return -1;
    }
    int count = (int) Math.min(wanted, bytes.length - streamPos);
    System.arraycopy(bytes, (int) streamPos, target, offset, count);
    streamPos += count;
    return count;
  }

  @Override
  public long length() {
    return bytes.length;
  }

  /** An empty finalizer spares the collector the one that the superclass declares. */
  @Override
  @SuppressWarnings({"deprecation", "removal"})
  protected void finalize() {}
}
