package org.slipstream.slide;

import java.nio.file.Path;
import org.slipstream.core.InputException;

/** Part of a slide cannot be decoded. The slide stays open, and the rest can still be read. */
public final class CorruptTileException extends InputException {
  private static final long serialVersionUID = 1L;

  public CorruptTileException(Path slide, String cause) {
    super(slide, "has corrupt image data: " + cause);
  }
}
