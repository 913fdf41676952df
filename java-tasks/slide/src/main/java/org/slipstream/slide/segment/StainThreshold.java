package org.slipstream.slide.segment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Filters;
import org.slipstream.slide.image.Hsv;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.mask.BitMask;

/**
 * A pixel is tissue if it is more colourful than the glass. Grey shadows, dust and black borders
 * are not.
 *
 * @param score a pixel's chroma once the glass has been made white
 * @param mask the overview's pixels that score above the threshold
 */
record StainThreshold(PixelScore score, int threshold, BitMask mask) {
  /** Otsu's method splits any image in two. These bounds keep blank and all-tissue images whole. */
  private static final int LOWEST_THRESHOLD = 6;

  private static final int HIGHEST_THRESHOLD = 16;
  private static final int DARKEST_GLASS = 170;
  private static final int PINKEST_GLASS = 10;
  private static final int MOST_TINTED_GLASS = 30;
  private static final double LEAST_GLASS_SHARE = 0.01;
  private static final int PIXELS_SAMPLED = 200_000;

  static StainThreshold fit(RgbImage overview, int threads) {
    int[][] balanced = whiteBalance(overview);
    int[] reds = balanced[0];
    int[] greens = balanced[1];
    int[] blues = balanced[2];
    PixelScore score = (red, green, blue) -> Hsv.chroma(reds[red], greens[green], blues[blue]);
    byte[] scores = score.map(overview, threads);
    // On a linear scale the widest gap is often the one between pale and dark tissue.
    int otsu = Filters.otsu(Filters.histogram(scores), value -> Math.log(value + 2));
    int threshold = Math.max(LOWEST_THRESHOLD, Math.min(HIGHEST_THRESHOLD, otsu));
    return new StainThreshold(
        score,
        threshold,
        BitMask.where(scores, overview.width(), overview.height(), value -> value > threshold));
  }

  /** For each channel, a table that takes the glass's colour to white. */
  private static int[][] whiteBalance(RgbImage overview) {
    return Arrays.stream(glass(overview))
        .mapToObj(
            white ->
                IntStream.range(0, 256)
                    .map(value -> Math.min(255, (value * 255 + white / 2) / white))
                    .toArray())
        .toArray(int[][]::new);
  }

  /** The median red, green and blue of the glass; white if there is none. */
  static int[] glass(RgbImage overview) {
    byte[] rgb = overview.pixels();
    int[][] counts = new int[RgbImage.CHANNELS][256];
    int step = RgbImage.CHANNELS * (1 + rgb.length / RgbImage.CHANNELS / PIXELS_SAMPLED);
    int glass = 0;
    for (int at = 0; at < rgb.length; at += step) {
      if (mayBeGlass(rgb[at] & 0xff, rgb[at + 1] & 0xff, rgb[at + 2] & 0xff)) {
        glass++;
        for (int channel = 0; channel < RgbImage.CHANNELS; channel++) {
          counts[channel][rgb[at + channel] & 0xff]++;
        }
      }
    }
    int total = glass;
    boolean enough = total > LEAST_GLASS_SHARE * rgb.length / step;
    return Arrays.stream(counts)
        .mapToInt(channel -> enough ? median(channel, total) : 255)
        .toArray();
  }

  /**
   * Pure white is a scanner's filler. Glass may have a cast, but eosin's is the one that lacks
   * green.
   */
  private static boolean mayBeGlass(int red, int green, int blue) {
    int darkest = Math.min(red, Math.min(green, blue));
    boolean yellowOrGreen =
        green > Math.min(red, blue) + 2 && green >= red - 8 && blue <= green + 4;
    int mostChroma = yellowOrGreen ? MOST_TINTED_GLASS : PINKEST_GLASS;
    return darkest >= DARKEST_GLASS && darkest < 254 && Hsv.chroma(red, green, blue) <= mostChroma;
  }

  private static int median(int[] counts, int total) {
    int value = 0;
    for (int seen = counts[0]; 2 * seen < total; seen += counts[value]) {
      value++;
    }
    return value;
  }
}
