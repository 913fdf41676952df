package org.slipstream.learn.data;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * Lists files in a fixed order.
 *
 * @deprecated Use {@link org.slipstream.core.io.Folders}.
 */
@Deprecated
public final class Folders {
  private Folders() {}

  public static List<Path> files(Path folder, Predicate<String> wanted) {
    return walk(folder, 1, wanted);
  }

  public static List<Path> walk(Path folder, int depth, Predicate<String> wanted) {
    return org.slipstream.core.io.Folders.files(folder, depth, wanted);
  }
}
