package org.slipstream.core.io;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes whole files or nothing: under a temporary name first, then renamed. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Produces a file's content. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T destination) throws IOException;
  }

  /** Hands over the temporary path, for libraries that open files themselves. */
  public static void writeFile(Path target, Content<Path> content) {
    try (PendingFile pending = new PendingFile(target)) {
      content.writeTo(pending.path());
      pending.commit();
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(target, problem);
    }
  }

  public static void writeBytes(Path target, Content<OutputStream> content) {
    writeFile(
        target,
        path -> {
          // The file is empty already, and truncating it would make ext4 flush it when it is
          // closed.
          OutputStream file = Files.newOutputStream(path, StandardOpenOption.WRITE);
          try (OutputStream out = new BufferedOutputStream(file, 1 << 18)) {
            content.writeTo(out);
          }
        });
  }

  /** Writes UTF-8. */
  public static void writeText(Path target, Content<BufferedWriter> content) {
    writeFile(
        target,
        path -> {
          try (BufferedWriter out = Files.newBufferedWriter(path)) {
            content.writeTo(out);
          }
        });
  }
}
