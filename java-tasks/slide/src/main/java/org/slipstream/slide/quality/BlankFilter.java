package org.slipstream.slide.quality;

import org.slipstream.core.Ranges;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.tile.Tile;
import org.slipstream.slide.tile.TileGeometry;

/**
 * hs2p's test for white and black tiles.
 *
 * @param white a pixel is white if all channels are above this; 255 turns the test off
 * @param black a pixel is black if all channels are below this; 0 turns the test off
 * @param fraction a tile is blank if more than this share of its pixels is white, or black
 */
public record BlankFilter(int white, int black, double fraction) {
  public static final BlankFilter NONE = new BlankFilter(255, 0, 0.9);

  public BlankFilter {
    Ranges.require("the white threshold", white, 0, 255);
    Ranges.require("the black threshold", black, 0, 255);
    Ranges.require("the blank fraction", fraction, 0, 1);
  }

  public boolean isOn() {
    return white < 255 || black > 0;
  }

  /** Judges the part of a tile that lies inside the slide. */
  public boolean isBlank(Tile<RgbImage> tile, TileGeometry geometry, Slide slide) {
    if (!isOn()) {
      return false;
    }
    int width = geometry.pixelsBefore(slide.width(), tile.x());
    int height = geometry.pixelsBefore(slide.height(), tile.y());
    byte[] rgb = tile.value().pixels();
    int whites = 0;
    int blacks = 0;
    for (int y = 0; y < height; y++) {
      for (int at = 3 * y * geometry.size(), end = at + 3 * width; at < end; at += 3) {
        int red = rgb[at] & 0xff;
        int green = rgb[at + 1] & 0xff;
        int blue = rgb[at + 2] & 0xff;
        whites += (white - red & white - green & white - blue) >>> 31;
        blacks += (red - black & green - black & blue - black) >>> 31;
      }
    }
    return Math.max(whites, blacks) / ((double) width * height) > fraction;
  }
}
