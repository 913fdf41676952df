package org.slipstream.slide.segment;

import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.mask.BitMask;

/**
 * A way to tell tissue from glass. To add one, implement this in a jar that names the class in
 * {@code META-INF/services/org.slipstream.slide.segment.Segmenter}, and pass the jar with {@code
 * --plugin}.
 */
public interface Segmenter {
  /** What users pass to {@code --segmenter}. */
  String name();

  /** One line for {@code list-segmenters}. */
  String description();

  /** A mask of any resolution that spans the whole slide. Specks and holes are dealt with later. */
  BitMask segment(Input input);

  /**
   * What a segmenter works on.
   *
   * @param mpp the slide's µm per level-0 pixel
   * @param overview the whole slide at {@link #spacing}; not to be changed
   */
  record Input(Slide slide, double mpp, RgbImage overview, int threads) {
    /** The overview's µm per pixel. */
    public double spacing() {
      return mpp * slide.width() / overview.width();
    }

    /** The overview's pixels whose score is above the threshold. */
    public BitMask where(PixelScore score, int threshold) {
      return BitMask.where(
          score.map(overview, threads),
          overview.width(),
          overview.height(),
          value -> value > threshold);
    }
  }
}
