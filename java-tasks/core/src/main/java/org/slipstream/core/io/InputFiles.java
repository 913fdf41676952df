package org.slipstream.core.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.slipstream.core.Failure;
import org.slipstream.core.InputException;

/** Checks and opens the files that users name. */
public final class InputFiles {
  private static final int BUFFER_BYTES = 1 << 16;

  private InputFiles() {}

  public static Path requireReadable(Path file) {
    if (!Files.exists(file)) {
      throw new InputException(file, "no such file");
    }
    if (Files.isDirectory(file)) {
      throw new InputException(file, "is a folder, not a file");
    }
    if (!Files.isReadable(file)) {
      throw new InputException(file, "permission denied");
    }
    return file;
  }

  /** Opens a file, inflating it if its first bytes say gzip. The stream supports marks. */
  public static InputStream open(Path file) throws IOException {
    InputStream in =
        new BufferedInputStream(Files.newInputStream(requireReadable(file)), BUFFER_BYTES);
    try {
      byte[] magic = peek(in, 2);
      boolean gzip = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
      return gzip
          ? new BufferedInputStream(new GZIPInputStream(in, BUFFER_BYTES), BUFFER_BYTES)
          : in;
    } catch (IOException problem) {
      in.close();
      throw problem;
    }
  }

  /** The next bytes of a stream that supports marks, left unread. */
  public static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }

  public static InputException cannotRead(Path file, IOException problem) {
    return new InputException(file + ": cannot be read: " + Failure.of(problem).message(), problem);
  }
}
