package org.slipstream.slide.openslide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Folders;
import org.slipstream.slide.InputPaths;

/** A name under which OpenSlide knows an MRXS file: it takes that ending in lower case only. */
record LowerCaseName(Path file, List<Path> made) {
  private static final String ENDING = ".mrxs";

  /** The slide's own name if it serves, else links in a temporary folder. */
  static LowerCaseName of(Path slide) {
    String name = Folders.nameOf(slide);
    if (name.endsWith(ENDING) || !name.toLowerCase(Locale.ROOT).endsWith(ENDING)) {
      return new LowerCaseName(slide, List.of());
    }
    try {
      Path whole = slide.toAbsolutePath();
      Path folder = Files.createTempDirectory("slipstream-");
      Path data =
          Files.createSymbolicLink(
              folder.resolve("slide"), whole.resolveSibling(InputPaths.stem(slide)));
      Path file = Files.createSymbolicLink(folder.resolve("slide" + ENDING), whole);
      return new LowerCaseName(file, List.of(file, data, folder));
    } catch (IOException problem) {
      throw new InputException(
          slide + ": opens only if its ending is " + ENDING + ", in lower case; rename it",
          problem);
    }
  }

  void delete() {
    made.forEach(Folders::delete);
  }
}
