package org.slipstream.embed.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.Failure;
import org.slipstream.core.io.InputFiles;

/** Folder operations whose errors are fit for users. */
final class Folders {
  private Folders() {}

  static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** A folder's entries by name; none if there is no such folder. */
  static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
  }

  /** Deletes a file or link if it is there, or a folder if it is empty. */
  static void delete(Path path) {
    try {
      if (Files.isSymbolicLink(path) || list(path).isEmpty()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException problem) {
      throw new InputException(path, "cannot be deleted: " + Failure.of(problem).message());
    }
  }
}
