package org.slipstream.slide.tile;

import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.slide.Level;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.Slide;

/**
 * How large tiles are.
 *
 * @param mpp the slide's µm per level-0 pixel
 * @param spacing the µm per tile pixel that was asked for
 * @param size a tile's side in its own pixels
 * @param extent a tile's side in level-0 pixels
 */
public record TileGeometry(double mpp, double spacing, int size, int extent) {
  public static final double DEFAULT_TOLERANCE = 0.05;
  public static final int LARGEST_SIZE = 8192;

  /** With the default tolerance, shrinking a finer level where none fits. */
  public static TileGeometry of(Slide slide, double mpp, double spacing, int size) {
    return of(slide, mpp, spacing, size, DEFAULT_TOLERANCE, Resize.DOWN);
  }

  /**
   * A level whose spacing is within {@code tolerance}, a share of the wanted one, is used as it is.
   */
  public static TileGeometry of(
      Slide slide, double mpp, double spacing, int size, double tolerance, Resize resize) {
    Ranges.require("the spacing", spacing, 0.01, 1000);
    Ranges.require("the tile size", size, 1, LARGEST_SIZE);
    Ranges.require("the tolerance", tolerance, 0, 1);
    Level nearest =
        Collections.min(
            slide.levels(),
            Comparator.comparingDouble(level -> Math.abs(level.downsample() * mpp - spacing)));
    if (Math.abs(nearest.downsample() * mpp - spacing) <= tolerance * spacing) {
      return new TileGeometry(mpp, spacing, size, (int) Math.round(size * nearest.downsample()));
    }
    if (mpp > spacing && resize != Resize.ANY) {
      throw new InputException(
          slide.path(),
          "was scanned at "
              + PixelSize.format(mpp)
              + " µm per pixel, coarser than the spacing of "
              + PixelSize.format(spacing)
              + "; choose a larger spacing, or allow enlarging with --resize any");
    }
    if (resize == Resize.NEVER) {
      String spacings =
          slide.levels().stream()
              .map(level -> PixelSize.format(level.downsample() * mpp))
              .collect(Collectors.joining(", "));
      throw new InputException(
          slide.path(),
          "has no level at "
              + PixelSize.format(spacing)
              + " µm per pixel (it has "
              + spacings
              + "); choose one of those, or allow resizing with --resize down");
    }
    return new TileGeometry(
        mpp, spacing, size, (int) Math.max(1, Math.round(size * spacing / mpp)));
  }

  /** The same squares of the slide, delivered with another number of pixels. */
  public TileGeometry resizedTo(int newSize) {
    Ranges.require("the tile size", newSize, 1, LARGEST_SIZE);
    return new TileGeometry(mpp, spacing * size / newSize, newSize, extent);
  }

  /** The coarsest level that holds a tile in at least {@code size} pixels; else the finest. */
  public int level(Slide slide) {
    int level = 0;
    while (level + 1 < slide.levels().size()
        && size * slide.levels().get(level + 1).downsample() <= extent + 0.5) {
      level++;
    }
    return level;
  }

  /** How many of a tile's own pixels, from its level-0 {@code start}, lie before an edge. */
  public int pixelsBefore(int edge, int start) {
    return (int) Math.max(1, Math.min(size, (long) (edge - start) * size / extent));
  }

  /** A tile's side in that level's pixels. */
  int sideAt(Level level) {
    return (int) Math.max(1, Math.round(extent / level.downsample()));
  }
}
