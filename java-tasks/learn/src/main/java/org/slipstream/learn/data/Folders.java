package org.slipstream.learn.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slipstream.core.io.InputFiles;

/** Lists files in a fixed order. */
public final class Folders {
  private Folders() {}

  /** A folder's own files with wanted names; none if there is no such folder. */
  public static List<Path> files(Path folder, Predicate<String> wanted) {
    return walk(folder, 1, wanted);
  }

  /** Also those in folders below it, down to {@code depth}. Links are followed. */
  public static List<Path> walk(Path folder, int depth, Predicate<String> wanted) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(
              path -> wanted.test(String.valueOf(path.getFileName())) && !Files.isDirectory(path))
          .sorted()
          .toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    } catch (UncheckedIOException problem) {
      throw InputFiles.cannotRead(folder, Objects.requireNonNull(problem.getCause()));
    }
  }
}
