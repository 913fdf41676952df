package org.slipstream.slide.segment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.quality.SlideQuality;

/** A slide's quality, and the tints that show it. */
record Assessment(SlideQuality quality, Map<Integer, BitMask> tints) {
  private static final double NOTABLE_SHARE = 0.1;
  private static final double MOST_BLUR = 0.5;

  /**
   * @param excludedBlur the blur that was taken from the mask; null if none was looked for
   * @param blank why the mask is empty; empty if it is not
   */
  static Assessment of(
      Look look,
      BitMask tissue,
      boolean inkExcluded,
      @Nullable Blur excludedBlur,
      String blank,
      SegmentationOptions options) {
    Survey survey = look.survey();
    double area = look.area(tissue);
    BitMask ink = survey.ink().resized(tissue.width(), tissue.height());
    BitMask folds = survey.folds(tissue);
    Blur blur = excludedBlur != null ? excludedBlur : Blur.sampled(tissue, look.input());
    double blurLeft = excludedBlur != null ? 0 : Objects.requireNonNullElse(blur.share(), 0.0);
    double inkLeft = inkExcluded ? 0 : share(look.area(ink.and(tissue)), area);
    double foldShare = share(look.area(folds), area);
    String stain = survey.stainOf(tissue);
    String cause = blank.isEmpty() ? cause(area, blurLeft, stain, options.minTissueArea()) : blank;
    List<String> warnings = new ArrayList<>();
    if (inkLeft >= 0.01) {
      warnings.add(percent(inkLeft) + " of its mask is ink; --exclude-pen leaves it out");
    }
    if (blurLeft >= NOTABLE_SHARE && blurLeft <= MOST_BLUR) {
      warnings.add(
          "about "
              + percent(blurLeft)
              + " of its tissue is out of focus; --exclude-blur leaves it out");
    }
    if (foldShare >= NOTABLE_SHARE) {
      warnings.add(percent(foldShare) + " of its tissue looks folded");
    }
    Map<Integer, BitMask> tints = new LinkedHashMap<>();
    tints.put(SlideQuality.SHADOW_COLOUR, survey.shadows());
    tints.put(SlideQuality.INK_COLOUR, survey.ink());
    tints.put(SlideQuality.FOLD_COLOUR, folds);
    tints.put(SlideQuality.BLUR_COLOUR, blur.squares());
    return new Assessment(
        new SlideQuality(
            area,
            share(look.area(ink), look.area(ink.or(tissue))),
            blur.share(),
            foldShare,
            look.area(survey.shadows()),
            stain,
            look.input().slide().details().scanner(),
            look.input().mpp(),
            cause.isEmpty(),
            cause,
            warnings),
        tints);
  }

  private static String cause(double area, double blur, String stain, double leastArea) {
    if (stain.equals(SlideQuality.OTHER_STAIN)) {
      return "its stain does not look like H&E";
    }
    if (blur > MOST_BLUR) {
      return "about "
          + percent(blur)
          + " of its tissue is out of focus; scan it again, or give --exclude-blur";
    }
    return area * (1 - blur) >= leastArea
        ? ""
        : String.format(
            Locale.ROOT,
            "it has too little usable tissue: %.3f mm², and --min-tissue-area is %s",
            area * (1 - blur),
            PixelSize.format(leastArea));
  }

  private static double share(double part, double whole) {
    return whole > 0 ? Math.min(1, part / whole) : 0;
  }

  private static String percent(double share) {
    return Math.round(100 * share) + "%";
  }
}
