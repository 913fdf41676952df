package org.slipstream.slide.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** TIFF's variant of LZW: codes of 9 to 12 bits, highest bit first, widened one code early. */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST_FREE = 258;
  private static final int CODES = 4096;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int pending;
  private int pendingBits;

  private Lzw() {}

  static byte[] compress(byte[] data) {
    Lzw writer = new Lzw();
    Map<Integer, Integer> table = new HashMap<>();
    writer.emit(CLEAR, FIRST_FREE);
    int prefix = data[0] & 0xff;
    for (int i = 1; i < data.length; i++) {
      int next = FIRST_FREE + table.size();
      Integer known = table.putIfAbsent(prefix << 8 | data[i] & 0xff, next);
      if (known != null) {
        prefix = known;
        continue;
      }
      writer.emit(prefix, next);
      prefix = data[i] & 0xff;
      if (next == CODES - 3) {
        writer.emit(CLEAR, next + 1);
        table.clear();
      }
    }
    writer.emit(prefix, FIRST_FREE + table.size());
    writer.emit(END, FIRST_FREE + table.size() + 1);
    writer.out.write(writer.pending << 8 - writer.pendingBits);
    return writer.out.toByteArray();
  }

  private static int codeWidth(int nextFree) {
    return Math.min(12, 32 - Integer.numberOfLeadingZeros(nextFree));
  }

  private void emit(int code, int nextFree) {
    int width = codeWidth(nextFree);
    pending = pending << width | code;
    for (pendingBits += width; pendingBits >= 8; pendingBits -= 8) {
      out.write(pending >> pendingBits - 8);
    }
  }

  /** Fills {@code out} as far as the data goes and returns the number of bytes written. */
  static int expand(byte[] data, byte[] out) throws IOException {
    // Each code stands for a run that is already in the output.
    int[] start = new int[CODES];
    int[] length = new int[CODES];
    int next = FIRST_FREE;
    int previousLength = 0;
    int written = 0;
    int bits = 0;
    int bitCount = 0;
    for (int i = 0; i < data.length && written < out.length; i++) {
      bits = bits << 8 | data[i] & 0xff;
      bitCount += 8;
      int width = codeWidth(next + 1);
      if (bitCount < width) {
        continue;
      }
      bitCount -= width;
      int code = bits >> bitCount & (1 << width) - 1;
      if (code == END) {
        break;
      }
      if (code == CLEAR) {
        next = FIRST_FREE;
        previousLength = 0;
        continue;
      }
      if (previousLength > 0 && next < CODES) {
        start[next] = written - previousLength;
        length[next++] = previousLength + 1;
      }
      if (code >= next) {
        throw new IOException("invalid LZW code");
      }
      previousLength = code < CLEAR ? 1 : Math.min(length[code], out.length - written);
      for (int k = 0; k < previousLength; k++) {
        out[written++] = code < CLEAR ? (byte) code : out[start[code] + k];
      }
    }
    return written;
  }
}
