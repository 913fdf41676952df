package org.slipstream.slide.segment;

import java.util.OptionalInt;
import org.slipstream.slide.image.Filters;
import org.slipstream.slide.image.Hsv;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.mask.BitMask;

/** The colour rules of hs2p (Grisi et al.), which took the saturation method from CLAM. */
public final class Hs2pColours {
  /** 1 for hues from cyan through purple to red that are neither grey nor dark, else 0. */
  public static final PixelScore IN_HSV_RANGE =
      (red, green, blue) ->
          Hsv.saturation(red, green, blue) >= 8
                  && Hsv.value(red, green, blue) >= 103
                  && Hsv.hue(red, green, blue) >= 90
              ? 1
              : 0;

  public static final PixelScore SATURATION = Hsv::saturation;

  private Hs2pColours() {}

  /** Where the median-filtered saturation is above the threshold or, without one, above Otsu's. */
  public static BitMask saturated(
      byte[] saturation, int width, int medianSide, OptionalInt threshold, int threads) {
    int height = saturation.length / width;
    byte[] smooth = Filters.median(saturation, width, height, medianSide, threads);
    int limit = threshold.orElseGet(() -> Filters.otsu(Filters.histogram(smooth), value -> value));
    return BitMask.where(smooth, width, height, value -> value > limit);
  }
}
