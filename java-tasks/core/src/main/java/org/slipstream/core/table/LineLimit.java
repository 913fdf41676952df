package org.slipstream.core.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.slipstream.core.InputException;

/** Refuses a line that never ends before it fills the memory. */
final class LineLimit extends Reader {
  private static final int LONGEST_LINE = 4_000_000;

  private final Path file;
  private final Reader source;
  private long lineLength;

  LineLimit(Path file, Reader source) {
    this.file = file;
    this.source = source;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int read = source.read(buffer, offset, length);
    int afterBreak = 0;
    while (afterBreak < read && !isBreak(buffer[offset + read - 1 - afterBreak])) {
      afterBreak++;
    }
    lineLength = afterBreak < read ? afterBreak : lineLength + afterBreak;
    if (lineLength > LONGEST_LINE) {
      throw new InputException(file, "has a line of over " + LONGEST_LINE + " characters");
    }
    return read;
  }

  private static boolean isBreak(char c) {
    return c == '\n' || c == '\r';
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
