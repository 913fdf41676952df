package org.slipstream.slide;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.io.InputFiles;

/** Opens slides of every supported format, told apart by their first bytes. */
public final class Slides {
  private static final int MAGIC_BYTES = 132;

  /** The readers use this package's types, so they are found as a service and not named here. */
  private static final Opener FORMATS =
      ServiceLoader.load(Opener.class, Slides.class.getClassLoader()).findFirst().orElseThrow();

  /** What knows the formats. */
  @Internal
  public interface Opener {
    Slide open(Path path);
  }

  private Slides() {}

  /**
   * Opens a slide, or throws an {@link InputException} that says what is wrong with it.
   *
   * @param path a slide file, or the folder of one DICOM slide
   */
  public static Slide open(Path path) {
    return FORMATS.open(path);
  }

  /** Enough of a file's start to tell its format. An empty file is refused. */
  public static byte[] firstBytes(Path file) {
    try (InputStream in = Files.newInputStream(InputFiles.requireReadable(file))) {
      byte[] start = in.readNBytes(MAGIC_BYTES);
      if (start.length == 0) {
        throw new InputException(file, "is empty");
      }
      return start;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
