package org.slipstream.report.evidence;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;
import org.slipstream.core.figure.Colours;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.TissueMask;

/** Draws transparent layers to lay over a picture of a slide, or of a part of one. */
@Internal
public final class Overlays {
  private static final int SHADES = 255;
  private static final int OPAQUE = 0xff000000;
  private static final double BLENDED_OPACITY = 0.55;
  private static final int[] TISSUE_GLASS_OUTLINE = {0, 0x22304050, 0xff0b3d2e};

  private final Window window;
  private final int width;
  private final int height;
  private final int outline;

  /** Reaches {@code outline} pixels past each edge, so that neighbouring windows' outlines join. */
  private final BitMask tissue;

  /**
   * @param outline the thickness of the tissue's outline, in the picture's pixels
   */
  public Overlays(Window window, TissueMask mask, int outline) {
    this.window = window;
    this.width = window.width();
    this.height = window.height();
    this.outline = outline;
    int columns = width + 2 * outline;
    int[] xs = IntStream.range(0, columns).map(x -> window.slideX(x - outline)).toArray();
    byte[] inside = new byte[columns * (height + 2 * outline)];
    for (int row = 0; row < height + 2 * outline; row++) {
      int y = window.slideY(row - outline);
      for (int column = 0; column < columns; column++) {
        inside[row * columns + column] = (byte) (mask.contains(xs[column], y) ? 1 : 0);
      }
    }
    tissue = BitMask.where(inside, columns, height + 2 * outline, value -> value != 0);
  }

  /** Outlines the tissue and dims the rest. */
  public BufferedImage tissue() {
    BufferedImage layer = indexed(TISSUE_GLASS_OUTLINE);
    byte[] pixels = pixels(layer);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (!isTissue(x, y)) {
          boolean borders =
              isTissue(x - outline, y)
                  || isTissue(x + outline, y)
                  || isTissue(x, y - outline)
                  || isTissue(x, y + outline);
          pixels[y * width + x] = (byte) (borders ? 2 : 1);
        }
      }
    }
    return layer;
  }

  /** Colours the tissue of each tile by its value. Where tiles overlap, their mean counts. */
  public BufferedImage heatmap(Heatmap heatmap) {
    float[] means = heatmap.means(window);
    int[] palette = new int[1 + SHADES];
    Arrays.setAll(
        palette,
        index -> index == 0 ? 0 : OPAQUE | heatmap.colours().rgb((index - 1.0) / (SHADES - 1)));
    BufferedImage layer = indexed(palette);
    byte[] pixels = pixels(layer);
    for (int i = 0; i < pixels.length; i++) {
      if (!Float.isNaN(means[i]) && isTissue(i % width, i / width)) {
        pixels[i] = (byte) (1 + Math.round(means[i] * (SHADES - 1)));
      }
    }
    return layer;
  }

  private boolean isTissue(int x, int y) {
    return tissue.get(x + outline, y + outline);
  }

  /** The overview seen through a heatmap. */
  static RgbImage blended(RgbImage overview, BufferedImage heatmap) {
    RgbImage picture = new RgbImage(overview.width(), overview.height(), overview.pixels().clone());
    byte[] shades = pixels(heatmap);
    for (int i = 0; i < shades.length; i++) {
      if (shades[i] != 0) {
        int x = i % picture.width();
        int y = i / picture.width();
        int colour = heatmap.getColorModel().getRGB(shades[i] & 0xff);
        picture.set(x, y, Colours.blend(picture.rgb(x, y), colour, BLENDED_OPACITY));
      }
    }
    return picture;
  }

  private BufferedImage indexed(int[] argb) {
    IndexColorModel colours =
        new IndexColorModel(Byte.SIZE, argb.length, argb, 0, true, -1, DataBuffer.TYPE_BYTE);
    return new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, colours);
  }

  private static byte[] pixels(BufferedImage layer) {
    return ((DataBufferByte) layer.getRaster().getDataBuffer()).getData();
  }
}
