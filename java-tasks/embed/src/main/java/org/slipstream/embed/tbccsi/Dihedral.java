package org.slipstream.embed.tbccsi;

import org.slipstream.slide.RgbImage;

/** The eight ways to turn and mirror a square picture. */
final class Dihedral {
  static final int VIEWS = 8;

  private Dihedral() {}

  /** The three bits of {@code view} say whether to reverse each axis, and to swap them. */
  static RgbImage view(RgbImage square, int view) {
    if (view == 0) {
      return square;
    }
    int last = square.width() - 1;
    RgbImage result = RgbImage.black(square.width(), square.height());
    for (int y = 0; y <= last; y++) {
      for (int x = 0; x <= last; x++) {
        int across = (view & 1) == 0 ? x : last - x;
        int down = (view & 2) == 0 ? y : last - y;
        result.set(x, y, (view & 4) == 0 ? square.rgb(across, down) : square.rgb(down, across));
      }
    }
    return result;
  }
}
