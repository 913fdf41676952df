package org.slipstream.slide.segment;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Json;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.Level;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.block.Once;
import org.slipstream.slide.image.Hsv;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.image.Resizer;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.TissueMask;

/** One reading of the whole slide at low resolution. */
record Look(
    Segmenter.Input input,
    RgbImage thumbnail,
    boolean mppGiven,
    double unreadableShare,
    Survey survey,
    Once<BitMask> stained) {
  static final int THUMBNAIL_SIDE = 2048;
  private static final int BYTES_SAMPLED = 200_000;
  private static final int SMALLEST_THUMBNAIL = 512;
  private static final long MOST_OVERVIEW_PIXELS = 32_000_000;
  private static final double FINEST_DEFAULT_SPACING = 2;
  private static final double COARSEST_DEFAULT_SPACING = 8;
  private static final int PIXELS_ALONG_SMALL_IMAGES = 1024;

  static Look at(Slide slide, @Nullable Double givenMpp, SegmentationOptions options, int threads) {
    double mpp = slide.mpp(givenMpp);
    double fitting = mpp * Math.max(slide.width(), slide.height()) / PIXELS_ALONG_SMALL_IMAGES;
    double spacing =
        Objects.requireNonNullElse(
            options.spacing(),
            Math.max(FINEST_DEFAULT_SPACING, Math.min(COARSEST_DEFAULT_SPACING, fitting)));
    Reduction.Overview overview =
        Reduction.of(slide, spacing / mpp).limitedTo(MOST_OVERVIEW_PIXELS).overview(threads);
    RgbImage image = overview.image();
    Segmenter.Input input = new Segmenter.Input(slide, mpp, image, threads);
    Once<Survey> survey = new Once<>(() -> new Survey(input));
    Once<BitMask> stained = new Once<>(() -> StainThreshold.fit(image, threads).mask());
    Once<RgbImage> thumbnail =
        new Once<>(
            () ->
                Math.max(image.width(), image.height()) < SMALLEST_THUMBNAIL
                    ? Reduction.thumbnail(slide, 2 * SMALLEST_THUMBNAIL, threads)
                    : Resizer.fit(image, THUMBNAIL_SIDE));
    // The survey leaves a core free for starting the library that writes the results.
    Once<?> json = new Once<>(Json::mapper);
    List<Once<?>> sideBySide =
        options.segmenter() instanceof DensitySegmenter
            ? List.of(survey, thumbnail, stained, json)
            : List.of(survey, thumbnail, json);
    Workers.run(sideBySide.size(), threads, job -> sideBySide.get(job).get());
    refuseDarkField(slide.path(), thumbnail.get());
    return new Look(
        input,
        thumbnail.get(),
        givenMpp != null,
        overview.unreadableShare(),
        survey.get(),
        stained);
  }

  /** The segmenter's mask, tidied. */
  BitMask tissue(SegmentationOptions options) {
    Slide slide = input.slide();
    BitMask raw =
        options.segmenter() instanceof DensitySegmenter
            ? DensitySegmenter.segment(stained.get(), survey)
            : options.segmenter().segment(input);
    if (!Level.haveSameShape(slide.width(), slide.height(), raw.width(), raw.height())) {
      throw new InputException(
          "the segmenter "
              + options.segmenter().name()
              + " gave a mask that does not have the slide's shape");
    }
    return options.cleanup().apply(raw, input.mpp() * slide.width() / raw.width());
  }

  /** A mask without the parts that the scanner passed over. */
  BitMask scannedPart(BitMask mask) {
    return input
        .slide()
        .opacity()
        .map(
            seen ->
                mask.and(
                    BitMask.where(seen.values(), seen.width(), seen.height(), value -> value > 0)
                        .resized(mask.width(), mask.height())))
        .orElse(mask);
  }

  /** The area in mm² of a mask that spans the slide. */
  double area(BitMask mask) {
    return new TissueMask(mask, input.slide().width(), input.slide().height())
        .squareMillimetres(input.mpp());
  }

  /**
   * Fluorescence saved as colour is mostly black and has no bright glass. Dense nuclei are purple.
   */
  private static void refuseDarkField(Path slide, RgbImage thumbnail) {
    PixelScore kind =
        (red, green, blue) ->
            Hsv.value(red, green, blue) < 50 && Math.min(red, blue) < green + 5
                ? 1
                : Math.min(red, Math.min(green, blue)) > 170 ? 2 : 0;
    long[] counts = new long[3];
    byte[] rgb = thumbnail.pixels();
    for (int at = 0; at < rgb.length; at += RgbImage.CHANNELS * (1 + rgb.length / BYTES_SAMPLED)) {
      counts[kind.of(rgb[at] & 0xff, rgb[at + 1] & 0xff, rgb[at + 2] & 0xff)]++;
    }
    double all = counts[0] + counts[1] + counts[2];
    if (counts[1] > 0.3 * all && counts[2] < 0.02 * (all - counts[1]) && counts[0] > 0) {
      throw Refusals.fluorescence(slide, "its background is black");
    }
  }
}
