package org.slipstream.report.evidence;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Gradients;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.tile.TileList;

/** Draws transparent layers for an overview picture that spans the whole slide. */
final class Overlays {
  private static final int SHADES = 255;
  private static final int OPAQUE = 0xff000000;
  private static final double BLENDED_OPACITY = 0.55;
  private static final int[] TISSUE_GLASS_OUTLINE = {0, 0x22304050, 0xff0b3d2e};
  private static final int PIXELS_PER_OUTLINE_PIXEL = 450;

  private final int width;
  private final int height;
  private final double pixelsPerX;
  private final double pixelsPerY;
  private final BitMask tissue;

  Overlays(RgbImage overview, TissueMask mask) {
    width = overview.width();
    height = overview.height();
    pixelsPerX = (double) width / mask.slideWidth();
    pixelsPerY = (double) height / mask.slideHeight();
    tissue = mask.bits().resized(width, height);
  }

  /** Outlines the tissue and dims the rest. */
  BufferedImage tissue() {
    int reach = Math.max(1, Math.max(width, height) / PIXELS_PER_OUTLINE_PIXEL);
    BufferedImage layer = indexed(TISSUE_GLASS_OUTLINE);
    byte[] pixels = pixels(layer);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (!tissue.get(x, y)) {
          boolean borders =
              tissue.get(x - reach, y)
                  || tissue.get(x + reach, y)
                  || tissue.get(x, y - reach)
                  || tissue.get(x, y + reach);
          pixels[y * width + x] = (byte) (borders ? 2 : 1);
        }
      }
    }
    return layer;
  }

  /**
   * Colours the tissue of each tile by its value, from 0 to 1. Where tiles overlap, their mean
   * counts.
   */
  BufferedImage heatmap(TileList tiles, float[] values, ColourScale scale) {
    int extent = tiles.geometry().extent();
    float[] sums = new float[width * height];
    int[] counts = new int[width * height];
    for (int tile = 0; tile < values.length; tile++) {
      // Even a tile smaller than a pixel gets one.
      int left = (int) Math.min(width - 1, Math.round(tiles.x(tile) * pixelsPerX));
      int top = (int) Math.min(height - 1, Math.round(tiles.y(tile) * pixelsPerY));
      long right = Math.max(left + 1, Math.round((tiles.x(tile) + extent) * pixelsPerX));
      long bottom = Math.max(top + 1, Math.round((tiles.y(tile) + extent) * pixelsPerY));
      for (int y = top; y < Math.min(height, bottom); y++) {
        for (int x = left; x < Math.min(width, right); x++) {
          sums[y * width + x] += values[tile];
          counts[y * width + x]++;
        }
      }
    }
    int[] palette = new int[1 + SHADES];
    Arrays.setAll(
        palette, index -> index == 0 ? 0 : OPAQUE | scale.rgb((index - 1.0) / (SHADES - 1)));
    BufferedImage layer = indexed(palette);
    byte[] pixels = pixels(layer);
    for (int i = 0; i < pixels.length; i++) {
      if (counts[i] > 0 && tissue.get(i % width, i / width)) {
        pixels[i] = (byte) (1 + Math.round(sums[i] / counts[i] * (SHADES - 1)));
      }
    }
    return layer;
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
        picture.set(x, y, Gradients.blend(picture.rgb(x, y), colour, BLENDED_OPACITY));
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
