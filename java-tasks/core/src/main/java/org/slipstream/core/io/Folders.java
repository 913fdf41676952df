package org.slipstream.core.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.slipstream.core.Failure;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/** Folder operations with a fixed order and errors that are fit for users. */
@Internal
public final class Folders {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private Folders() {}

  public static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** The absolute path with all links resolved. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(path, problem);
    }
  }

  /** A folder's entries by name; none if there is no such folder. */
  public static List<Path> list(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
  }

  /** The files with wanted names, down to {@code depth}; at 1, the folder's own. */
  public static List<Path> files(Path folder, int depth, Predicate<String> wanted) {
    return Files.isDirectory(folder)
        ? walk(folder, depth, path -> wanted.test(nameOf(path)) && !Files.isDirectory(path))
        : List.of();
  }

  /** Whether a user's text is a pattern such as {@code slides/*.svs} and names no file itself. */
  public static boolean isPattern(String text) {
    return WILDCARD.matcher(text).find() && !Files.exists(Path.of(text));
  }

  /** The files and folders that a shell would give for a pattern, as absolute paths. */
  public static List<Path> matching(Path pattern) {
    Path whole = pattern.toAbsolutePath().normalize();
    Path start = whole;
    while (!Files.isDirectory(start)) {
      start = Objects.requireNonNull(start.getParent());
    }
    Path base = start;
    Path rest = base.relativize(whole);
    try {
      // As in a shell, "**/" may also stand for no folder at all.
      PathMatcher matcher =
          base.getFileSystem().getPathMatcher("glob:" + rest.toString().replace("**/", "{,**/}"));
      return walk(
          base,
          rest.toString().contains("**") ? Integer.MAX_VALUE : rest.getNameCount(),
          path ->
              !path.equals(base)
                  && matcher.matches(base.relativize(path))
                  && !nameOf(path).startsWith("."));
    } catch (PatternSyntaxException problem) {
      throw new InputException(pattern, "is not a valid pattern: " + problem.getDescription());
    }
  }

  /** Deletes a file or link if it is there, or a folder if it is empty. */
  public static void delete(Path path) {
    try {
      if (Files.isSymbolicLink(path) || list(path).isEmpty()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException problem) {
      throw new InputException(path, "cannot be deleted: " + Failure.of(problem).message());
    }
  }

  private static List<Path> walk(Path folder, int depth, Predicate<Path> wanted) {
    try (Stream<Path> paths = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths.filter(wanted).sorted().toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    } catch (UncheckedIOException problem) {
      throw InputFiles.cannotRead(folder, Objects.requireNonNull(problem.getCause()));
    }
  }
}
