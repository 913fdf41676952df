package org.slipstream.core.pipeline;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Joins the parts of the results tree that separate tasks wrote. */
public final class ResultParts {
  private ResultParts() {}

  /**
   * Links every file under each folder in {@code parts} into {@code tree}; the first of a name
   * wins.
   */
  public static void gather(Path parts, Path tree) throws IOException {
    Files.createDirectories(tree);
    try (Stream<Path> folders = Files.list(parts)) {
      for (Path part : folders.sorted().toList()) {
        link(part, tree);
      }
    }
  }

  private static void link(Path part, Path tree) throws IOException {
    try (Stream<Path> walk = Files.walk(part, FileVisitOption.FOLLOW_LINKS)) {
      for (Path source : walk.toList()) {
        Path target = tree.resolve(part.relativize(source));
        if (Files.isDirectory(source)) {
          Files.createDirectories(target);
        } else if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
          Files.createSymbolicLink(target, source.toAbsolutePath());
        }
      }
    }
  }
}
