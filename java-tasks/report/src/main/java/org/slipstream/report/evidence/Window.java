package org.slipstream.report.evidence;

import org.slipstream.core.Internal;

/**
 * A part of a slide as a picture.
 *
 * @param left in level-0 pixels, as are {@code top}, {@code across} and {@code down}
 * @param width of the picture, as is its height
 */
@Internal
public record Window(long left, long top, long across, long down, int width, int height) {

  /** The level-0 position of a column's centre. */
  int slideX(int column) {
    return (int) Math.floor(left + (column + 0.5) * across / width);
  }

  int slideY(int row) {
    return (int) Math.floor(top + (row + 0.5) * down / height);
  }

  boolean meets(long x, long y, int side) {
    return x < left + across && x + side > left && y < top + down && y + side > top;
  }
}
