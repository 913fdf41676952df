package org.slipstream.core.cohort;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Nextflow hands input paths to a shell with only some characters escaped; this spots the rest. */
final class Stageability {
  private static final Pattern EXPANDED =
      Pattern.compile("[*?]|\\$[\\w{\\[@#$-]|\\{.*(,|\\.\\.).*}");

  private Stageability() {}

  /** Whether a shell would take the path for another one. */
  static boolean isMisread(Path path) throws IOException {
    return EXPANDED.matcher(path.toString()).find() || bracketsMatchAnother(path);
  }

  /** A name such as {@code scan[1].svs} is safe unless {@code scan1.svs} lies beside it. */
  private static boolean bracketsMatchAnother(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent == null || path.toString().indexOf('[') < 0) {
      return false;
    }
    String name = String.valueOf(path.getFileName());
    if (name.indexOf('[') >= 0) {
      try (DirectoryStream<Path> matches = Files.newDirectoryStream(parent, name)) {
        if (matches.iterator().hasNext()) {
          return true;
        }
      } catch (PatternSyntaxException notAPattern) {
        return bracketsMatchAnother(parent);
      }
    }
    return bracketsMatchAnother(parent);
  }
}
