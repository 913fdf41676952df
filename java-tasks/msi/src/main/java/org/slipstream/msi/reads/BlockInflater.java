package org.slipstream.msi.reads;

import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates whole blocks with libdeflate, or with zlib where its native library cannot load. */
interface BlockInflater extends AutoCloseable {

  /** False unless the input inflates to exactly {@code size} bytes. */
  boolean inflate(byte[] input, int from, int length, byte[] output, int to, int size);

  @Override
  void close();

  static BlockInflater create() {
    try {
      return new Libdeflate(new LibdeflateDecompressor());
    } catch (LinkageError | RuntimeException unavailable) {
      return new Zlib(new Inflater(true));
    }
  }

  /** Two to three times as fast as zlib. */
  record Libdeflate(LibdeflateDecompressor decompressor) implements BlockInflater {
    @Override
    public boolean inflate(byte[] input, int from, int length, byte[] output, int to, int size) {
      try {
        decompressor.deflateDecompress(input, from, length, output, to, size);
        return true;
      } catch (LibdeflateException damaged) {
        return false;
      }
    }

    @Override
    public void close() {
      decompressor.close();
    }
  }

  /** The JDK's own. */
  record Zlib(Inflater inflater) implements BlockInflater {
    @Override
    public boolean inflate(byte[] input, int from, int length, byte[] output, int to, int size) {
      inflater.reset();
      inflater.setInput(input, from, length);
      try {
        return inflater.inflate(output, to, size) == size;
      } catch (DataFormatException damaged) {
        return false;
      }
    }

    @Override
    public void close() {
      inflater.end();
    }
  }
}
