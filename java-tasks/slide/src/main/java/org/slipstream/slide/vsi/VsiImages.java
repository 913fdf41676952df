package org.slipstream.slide.vsi;

import java.nio.file.Path;
import org.slipstream.core.InputException;
import org.slipstream.slide.block.StoredImage;

/** Opens a VSI slide. */
public final class VsiImages {
  private VsiImages() {}

  public static String companionFolder(String stem) {
    return "_" + stem + "_";
  }

  public static StoredImage slide(Path vsi) {
    throw new InputException(vsi, "VSI is not read yet");
  }
}
