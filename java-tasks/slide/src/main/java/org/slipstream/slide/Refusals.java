package org.slipstream.slide;

import java.nio.file.Path;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/** The wording for kinds of file that several readers must turn down. */
public final class Refusals {
  private static final String NEEDED = "; a bright-field colour slide, such as H&E, is needed";

  private Refusals() {}

  public static InputException fluorescence(Path slide, String evidence) {
    return new InputException(slide, "is a fluorescence image (" + evidence + ")" + NEEDED);
  }

  /** Refuses all but three channels of eight bits. */
  public static void requireColour(Path slide, long channels, long bits) {
    if (channels != RgbImage.CHANNELS || bits != 8) {
      throw new InputException(
          slide,
          "has "
              + channels
              + (channels == 1 ? " channel" : " channels")
              + " of "
              + bits
              + " bits, as a fluorescence image, a greyscale image or a mask has"
              + NEEDED
              + " (8-bit RGB)");
    }
  }

  /** For a file that may well be sound; {@code what} is such as "is a Philips iSyntax file". */
  @Internal
  public static InputException unreadable(Path slide, String what, String converter) {
    return new InputException(
        slide,
        what
            + ", which Slipstream cannot read; convert it to a tiled TIFF or OME-TIFF with "
            + converter);
  }

  public static InputException missingCompanion(Path slide, Path companion) {
    return new InputException(
        slide,
        "its companion "
            + companion
            + " is missing; it holds the pixels, so keep it beside the slide, under that name");
  }
}
