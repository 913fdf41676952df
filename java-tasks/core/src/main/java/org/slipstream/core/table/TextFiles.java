package org.slipstream.core.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;

/** Opens text in whichever Unicode encoding it was saved, gzipped or not. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 512;
  private static final int LARGEST_SETTINGS_BYTES = 1 << 20;

  private TextFiles() {}

  /**
   * Bytes of a legacy code page decode to U+FFFD, since the file does not say which page it uses.
   * {@link Row} refuses a cell that holds one; other callers should too.
   */
  public static BufferedReader open(Path file) throws IOException {
    InputStream in = InputFiles.open(file);
    try {
      Charset charset = charsetOf(file, InputFiles.peek(in, SNIFFED_BYTES));
      BufferedReader text =
          new BufferedReader(new LineLimit(file, new InputStreamReader(in, charset)), 1 << 16);
      text.mark(1);
      if (text.read() != '\uFEFF') {
        text.reset();
      }
      return text;
    } catch (IOException | InputException problem) {
      in.close();
      throw problem;
    }
  }

  /**
   * The whole text of a configuration file.
   *
   * @param kind such as "an hs2p configuration"
   */
  public static String readSettings(Path file, String kind) {
    try {
      if (Files.size(InputFiles.requireReadable(file)) > LARGEST_SETTINGS_BYTES) {
        throw new InputException(file, "is over 1 MB, too large for " + kind);
      }
      byte[] bytes = Files.readAllBytes(file);
      return new String(bytes, charsetOf(file, bytes)).replace("\uFEFF", "");
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static Charset charsetOf(Path file, byte[] start) {
    if (startsWith(start, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(start, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(start, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new InputException(
          file, "is an old or encrypted Excel workbook; save it as xlsx or CSV");
    }
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    if (startsWith(start, 0xff, 0xfe) || (zeros[0] == 0 && zeros[1] > start.length / 4)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(start, 0xfe, 0xff) || (zeros[1] == 0 && zeros[0] > start.length / 4)) {
      return StandardCharsets.UTF_16BE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw new InputException(file, "holds binary data, but text is expected here");
    }
    return StandardCharsets.UTF_8;
  }
}
