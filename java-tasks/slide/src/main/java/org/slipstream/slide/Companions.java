package org.slipstream.slide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.slipstream.core.io.InputFiles;

/** Finds the files that some formats keep beside the slide's own. */
final class Companions {
  private Companions() {}

  /**
   * The slide, or the target of its link, whichever has the companion beside it.
   *
   * @param companion gives the companion's relative path from the slide's name without its ending
   */
  static Path locate(Path slide, UnaryOperator<String> companion) {
    for (Path candidate : List.of(slide, target(slide))) {
      if (Files.exists(beside(candidate, companion))) {
        return candidate;
      }
    }
    throw Refusals.missingCompanion(slide, beside(slide, companion));
  }

  static Path target(Path link) {
    try {
      return link.toRealPath();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(link, problem);
    }
  }

  private static Path beside(Path slide, UnaryOperator<String> companion) {
    return slide.resolveSibling(
        companion.apply(slide.getFileName().toString().replaceFirst("\\.[^.]*$", "")));
  }
}
