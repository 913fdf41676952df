package org.slipstream.slide.hs2p;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.slide.Level;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Filters;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.LabelImage;

/** A label image, read as hs2p reads it. */
final class UserMask implements AutoCloseable {
  private static final double SPACING_TOLERANCE = 0.05;
  private static final double LEVEL_TOLERANCE = 0.01;

  private final LabelImage image;
  private final Pyramid pyramid;
  private final double slideMpp;

  UserMask(Path file, Slide slide, double slideMpp) {
    image = LabelImage.open(file);
    this.slideMpp = slideMpp;
    try {
      image.requireShapeOf(slide.width(), slide.height());
    } catch (InputException problem) {
      image.close();
      throw problem;
    }
    Level base = Level.base(file, image.levels().get(0).width(), image.levels().get(0).height());
    // hs2p needs the mask to state its spacing. Where it states none or a wrong one, its size
    // tells.
    double bySize = slideMpp * slide.width() / base.width();
    double stated = image.storedMpp().orElse(bySize);
    pyramid =
        new Pyramid(
            image.levels().stream()
                .map(grid -> base.reducedTo(grid.width(), grid.height()))
                .toList(),
            Math.abs(stated / bySize - 1) <= SPACING_TOLERANCE ? stated : bySize);
  }

  /**
   * The whole mask at a spacing, by OpenCV's nearest neighbour; gives the pixels that pass a test.
   */
  Function<IntPredicate, BitMask> at(double spacing) {
    int level = pyramid.forSpacing(spacing, 0);
    double scale = spacing / pyramid.spacing(level);
    Level size = pyramid.levels().get(level);
    return picked(
        level,
        (int) Math.max(1, Math.rint(size.width() / scale)),
        (int) Math.max(1, Math.rint(size.height() / scale)));
  }

  /** As {@link #at}, but with the size of one of the slide's levels, as 6.1 reads it. */
  Function<IntPredicate, BitMask> fitted(double spacing, Level size) {
    return picked(levelFor(spacing), size.width(), size.height());
  }

  /** The level that {@link #fitted} reads. */
  int levelFor(double spacing) {
    return pyramid.forSpacing(spacing, LEVEL_TOLERANCE);
  }

  double spacingOf(int level) {
    return pyramid.spacing(level);
  }

  private Function<IntPredicate, BitMask> picked(int level, int width, int height) {
    Level size = pyramid.levels().get(level);
    byte[] labels = image.pick(level, picks(size.width(), width), picks(size.height(), height));
    return test -> BitMask.where(labels, width, height, test);
  }

  private static int[] picks(int stored, int count) {
    double step = 1 / ((double) count / stored);
    return IntStream.range(0, count).map(i -> Math.min(stored - 1, (int) (i * step))).toArray();
  }

  /** The share of each label in a tile of {@code side} pixels at {@code tileSpacing}. */
  double[] shares(int x, int y, int side, double tileSpacing) {
    int level = pyramid.forSpacing(tileSpacing, 0);
    int window = (int) Math.max(1, Math.rint(side * (tileSpacing / pyramid.spacing(level))));
    double toMask = slideMpp / pyramid.mpp();
    double downsample = pyramid.levels().get(level).downsample();
    byte[] labels =
        image.read(
            level,
            (int) (Math.rint(x * toMask) / downsample),
            (int) (Math.rint(y * toMask) / downsample),
            window,
            window);
    return Arrays.stream(Filters.histogram(labels))
        .mapToDouble(count -> (double) count / labels.length)
        .toArray();
  }

  @Override
  public void close() {
    image.close();
  }
}
