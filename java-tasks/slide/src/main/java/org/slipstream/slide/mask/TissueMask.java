package org.slipstream.slide.mask;

import java.nio.file.Path;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.tiff.PyramidWriter;

/** A binary mask stretched over a whole slide of the given level-0 size. */
public record TissueMask(BitMask bits, int slideWidth, int slideHeight) {
  /** Written as the TIFF's description; the labels are 0 for background and 1 for tissue. */
  private static final String FORMAT = "slipstream-mask version 1";

  /** Reads a label image, in which all but 0 is tissue, a row of its blocks at a time. */
  public static TissueMask read(Path file, int slideWidth, int slideHeight) {
    try (LabelImage image = LabelImage.open(file)) {
      image.requireShapeOf(slideWidth, slideHeight);
      BlockGrid grid = image.levels().get(0);
      BitMask bits = new BitMask(grid.width(), grid.height());
      for (int y = 0; y < grid.height(); y += grid.blockHeight()) {
        byte[] labels = image.read(0, 0, y, grid.width(), grid.blockHeight());
        bits.paste(
            BitMask.where(labels, grid.width(), grid.blockHeight(), label -> label != 0), 0, y);
      }
      return new TissueMask(bits, slideWidth, slideHeight);
    }
  }

  /** Level-0 pixels per mask pixel. */
  public double scaleX() {
    return (double) slideWidth / bits.width();
  }

  public double scaleY() {
    return (double) slideHeight / bits.height();
  }

  /** Whether the level-0 pixel is tissue. */
  public boolean contains(int x, int y) {
    return bits.get((int) Math.floor((x + 0.5) / scaleX()), (int) Math.floor((y + 0.5) / scaleY()));
  }

  /**
   * The share of tissue in a square of level-0 pixels. What lies beyond the slide is not tissue.
   */
  public double share(int x, int y, int side) {
    int left = (int) Math.round(x / scaleX());
    int top = (int) Math.round(y / scaleY());
    int right = (int) Math.round((x + side) / scaleX());
    int bottom = (int) Math.round((y + side) / scaleY());
    if (right == left || bottom == top) {
      return contains(x + side / 2, y + side / 2) ? 1 : 0;
    }
    return bits.count(left, top, right, bottom) / ((double) (right - left) * (bottom - top));
  }

  public double squareMillimetres(double mpp) {
    return bits.count() * scaleX() * scaleY() * mpp * mpp / 1e6;
  }

  /** Writes a pyramidal TIFF; {@code mpp} is the slide's. */
  public void write(Path file, double mpp, int threads) {
    writer(mpp).threads(threads).write(file, bits::bytes);
  }

  /** For callers that choose the compression or tile size. */
  public PyramidWriter writer(double mpp) {
    return PyramidWriter.labels(bits.width(), bits.height(), mpp * scaleX()).description(FORMAT);
  }
}
