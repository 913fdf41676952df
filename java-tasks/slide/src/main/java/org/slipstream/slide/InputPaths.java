package org.slipstream.slide;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slipstream.core.io.Folders;

/** Follows links, as which a pipeline stages its inputs. */
public final class InputPaths {
  private InputPaths() {}

  /** The absolute path with all links resolved. */
  public static Path real(Path path) {
    return Folders.real(path);
  }

  /**
   * The slide, or the target of its link, whichever has the companion beside it.
   *
   * @param companion gives the companion's relative path from the slide's name without its ending
   */
  public static Path withCompanion(Path slide, UnaryOperator<String> companion) {
    return Stream.of(slide, real(slide))
        .filter(candidate -> Files.exists(companionOf(candidate, companion)))
        .findFirst()
        .orElseThrow(() -> Refusals.missingCompanion(slide, companionOf(slide, companion)));
  }

  public static Path companionOf(Path slide, UnaryOperator<String> companion) {
    return slide.resolveSibling(companion.apply(stem(slide)));
  }

  /** A file's name without its last ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]+$", "");
  }
}
