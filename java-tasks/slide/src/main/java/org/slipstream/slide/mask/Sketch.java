package org.slipstream.slide.mask;

import java.nio.file.Path;
import java.util.List;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Pictures;

/** A picture of a whole slide to draw on in level-0 coordinates. Needs no fonts or display. */
public final class Sketch {
  private static final int OUTLINE_GREEN = 0x00c800;
  private static final int HOLE_BLUE = 0x0040ff;
  private static final int GRID_BLACK = 0x202020;

  /** A grid finer than this would hide the tissue, so its lines are drawn faintly. */
  private static final int SMALLEST_CLEAR_CELL = 12;

  private final RgbImage image;
  private final double scaleX;
  private final double scaleY;

  /** Draws on a copy of the picture. */
  public Sketch(RgbImage picture, int slideWidth, int slideHeight) {
    image = new RgbImage(picture.width(), picture.height(), picture.pixels().clone());
    scaleX = (double) picture.width() / slideWidth;
    scaleY = (double) picture.height() / slideHeight;
  }

  /** Outer borders in green and holes in blue. */
  public Sketch outlines(List<Outline> outlines) {
    for (Outline outline : outlines) {
      outline.holes().forEach(hole -> ring(hole, HOLE_BLUE));
      ring(outline.outer(), OUTLINE_GREEN);
    }
    return this;
  }

  private void ring(Ring ring, int colour) {
    double[] xs = ring.xs();
    double[] ys = ring.ys();
    for (int i = 0, last = xs.length - 1; i < xs.length; last = i++) {
      double across = (xs[i] - xs[last]) * scaleX;
      double down = (ys[i] - ys[last]) * scaleY;
      int steps = 1 + (int) Math.max(Math.abs(across), Math.abs(down));
      for (int step = 0; step < steps; step++) {
        int x = (int) Math.round(xs[last] * scaleX + across * step / steps);
        int y = (int) Math.round(ys[last] * scaleY + down * step / steps);
        box(x - 1, y - 1, x + 1, y + 1, colour, 1);
      }
    }
  }

  /** The border of a square. */
  public Sketch square(int x, int y, int side) {
    int left = (int) (x * scaleX);
    int top = (int) (y * scaleY);
    int right = (int) ((x + side) * scaleX);
    int bottom = (int) ((y + side) * scaleY);
    double opacity = Math.min(1, side * scaleX / (2 * SMALLEST_CLEAR_CELL));
    box(left, top, right, top + 1, GRID_BLACK, opacity);
    box(left, bottom, right + 1, bottom + 1, GRID_BLACK, opacity);
    box(left, top, left + 1, bottom, GRID_BLACK, opacity);
    box(right, top, right + 1, bottom, GRID_BLACK, opacity);
    return this;
  }

  /** Lays a colour half over the set pixels of a mask that spans the slide. */
  public Sketch tint(BitMask mask, int colour) {
    BitMask fitted = mask.resized(image.width(), image.height());
    for (int y = 0; y < image.height(); y++) {
      for (int x = fitted.next(y, 0, true); x < image.width(); x = fitted.next(y, x + 1, true)) {
        box(x, y, x + 1, y + 1, colour, 0.5);
      }
    }
    return this;
  }

  private void box(int left, int top, int right, int bottom, int colour, double opacity) {
    byte[] pixels = image.pixels();
    for (int y = Math.max(0, top); y < Math.min(bottom, image.height()); y++) {
      for (int x = Math.max(0, left); x < Math.min(right, image.width()); x++) {
        for (int at = (y * image.width() + x) * RgbImage.CHANNELS, shift = 16;
            shift >= 0;
            at++, shift -= 8) {
          pixels[at] =
              (byte)
                  (int) ((pixels[at] & 0xff) * (1 - opacity) + (colour >> shift & 0xff) * opacity);
        }
      }
    }
  }

  public void write(Path file) {
    Pictures.write(file, image);
  }
}
