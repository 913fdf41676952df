package org.slipstream.slide;

import java.nio.file.Path;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.openslide.OpenSlideSlide;

/** Opens slides of every supported format. */
public final class Slides {
  private Slides() {}

  /** Opens a slide, or throws an {@link InputException} that says what is wrong with it. */
  public static Slide open(Path path) {
    return OpenSlideSlide.open(InputFiles.requireReadable(path));
  }
}
