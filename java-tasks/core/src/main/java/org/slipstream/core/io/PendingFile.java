package org.slipstream.core.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;
import org.slipstream.core.Failure;
import org.slipstream.core.InputException;

/** A file being written under a hidden name. Closing it without {@link #commit} discards it. */
public final class PendingFile implements AutoCloseable {
  private final Path target;
  private final Path temporary;

  /** Creates the target's folder too. */
  public PendingFile(Path target) {
    this.target = target;
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new InputException(target, "is a folder, but a file name is needed");
    }
    // Renaming over a device such as /dev/null would replace it.
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new InputException(target, "is not a regular file; name a file to write");
    }
    temporary =
        folder.resolve("." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".partial");
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.createFile(temporary);
    } catch (IOException problem) {
      throw cannotWrite(target, problem);
    }
  }

  public static InputException cannotWrite(Path target, IOException problem) {
    return new InputException(
        target + ": cannot be written: " + Failure.of(problem).message(), problem);
  }

  public Path path() {
    return temporary;
  }

  public void commit() throws IOException {
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException problem) {
      throw cannotWrite(target, problem);
    }
  }
}
