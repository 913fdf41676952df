package org.slipstream.embed.figure;

import java.nio.file.Path;
import org.slipstream.core.Internal;
import org.slipstream.core.figure.Page;
import org.slipstream.core.figure.PageFiles;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Pictures;

/** The pages of the tile tools. */
@Internal
public final class Figures {
  private static final int JPEG_QUALITY = 80;

  private Figures() {}

  /**
   * Writes the page that the resources {@code NAME.html} and {@code NAME.js} make of some data.
   *
   * @param data a record with a {@code title} and a {@code subtitle}
   */
  public static void writePage(Path file, String name, Object data) {
    Page.bare("Slipstream")
        .style(PageFiles.text(Figures.class, "page.css"))
        .add(PageFiles.text(Figures.class, name + ".html"))
        .data("data", () -> data)
        .module(PageFiles.modules(Figures.class, name + ".js"))
        .write(file);
  }

  /** A picture as the value of an image's {@code src}. */
  public static String inline(RgbImage picture) {
    return Page.inline("jpeg", Pictures.jpeg(picture, JPEG_QUALITY));
  }
}
