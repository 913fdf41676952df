package org.slipstream.slide.hs2p;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.slide.Level;
import org.slipstream.slide.PixelSize;

/** A slide's or a mask's levels, and hs2p's ways to choose among them. */
record Pyramid(List<Level> levels, double mpp) {

  double spacing(int level) {
    return mpp * levels.get(level).downsample();
  }

  double downsampleX(int level) {
    return (double) levels.get(0).width() / levels.get(level).width();
  }

  double downsampleY(int level) {
    return (double) levels.get(0).height() / levels.get(level).height();
  }

  int nearest(double downsample) {
    return IntStream.range(0, levels.size())
        .boxed()
        .min(Comparator.comparingDouble(level -> Math.abs(downsampleX(level) - downsample)))
        .orElseThrow();
  }

  boolean isNear(int level, double spacing, double tolerance) {
    return Math.abs(spacing(level) - spacing) / spacing <= tolerance;
  }

  /**
   * The nearest level, or else the next finer one that is within the tolerance or not too coarse.
   */
  int forSpacing(double spacing, double tolerance) {
    int level = nearest(spacing / mpp);
    while (level > 0 && spacing(level) > spacing && !isNear(level, spacing, tolerance)) {
      level--;
    }
    return level;
  }

  /** As {@link #forSpacing}, but refuses a slide whose finest level is too coarse. */
  int requireSpacing(Path slide, double spacing, double tolerance) {
    if (mpp > spacing && !isNear(0, spacing, tolerance)) {
      throw new InputException(
          slide,
          "was scanned at "
              + PixelSize.format(mpp)
              + " µm per pixel, coarser than the spacing of "
              + PixelSize.format(spacing)
              + " and outside the tolerance");
    }
    return forSpacing(spacing, tolerance);
  }
}
