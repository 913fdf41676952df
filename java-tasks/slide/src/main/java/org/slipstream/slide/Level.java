package org.slipstream.slide;

import java.nio.file.Path;
import org.slipstream.core.InputException;

/**
 * One resolution of a slide's pyramid.
 *
 * @param downsample level-0 pixels per pixel of this level, the mean of both axes as in OpenSlide
 */
public record Level(int width, int height, double downsample) {
  /** A metre at 0.5 µm per pixel: no scanner comes near it. */
  public static final int LONGEST_SIDE = 2_000_000;

  /** The finest level of a file, refused if its header claims an absurd size. */
  public static Level base(Path file, long width, long height) {
    if (width < 1 || height < 1 || width > LONGEST_SIDE || height > LONGEST_SIDE) {
      throw new InputException(
          file,
          "claims to be "
              + width
              + " x "
              + height
              + " pixels, but a side must be from 1 to "
              + LONGEST_SIDE
              + "; its header is damaged");
    }
    return new Level((int) width, (int) height, 1);
  }

  /**
   * Whether the second size is the first at some scale, allowing for rounding and 1% of padding.
   */
  public static boolean haveSameShape(long width, long height, long otherWidth, long otherHeight) {
    double scale = width >= height ? (double) otherWidth / width : (double) otherHeight / height;
    double shortSide = width >= height ? otherHeight : otherWidth;
    return otherWidth > 0
        && otherHeight > 0
        && Math.abs(Math.min(width, height) * scale - shortSide) <= 2 + 0.01 * shortSide;
  }

  /** The level of the given size in the pyramid whose finest level this is. */
  public Level reducedTo(int reducedWidth, int reducedHeight) {
    double mean = ((double) width / reducedWidth + (double) height / reducedHeight) / 2;
    return new Level(reducedWidth, reducedHeight, mean);
  }
}
