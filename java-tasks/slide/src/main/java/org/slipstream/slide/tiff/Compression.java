package org.slipstream.slide.tiff;

/** The ways in which a written TIFF's tiles can be stored. */
public enum Compression {
  NONE(1),
  LZW(5),
  JPEG(7),
  DEFLATE(8);

  private final int code;

  Compression(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }
}
