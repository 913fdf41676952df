package org.slipstream.embed.figure;

import java.nio.file.Path;
import org.slipstream.slide.RgbImage;

/**
 * Writes a page of the tile tools.
 *
 * @deprecated figures are drawn by the kit in core, which is not part of the API
 */
@Deprecated
public final class OfflinePage {
  private OfflinePage() {}

  public static void write(Path file, String name, Object data) {
    Figures.writePage(file, name, data);
  }

  public static String inline(RgbImage picture) {
    return Figures.inline(picture);
  }
}
